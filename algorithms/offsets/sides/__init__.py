"""One side of an arc or a path at each distance, and its critical distances. Start with `sides`."""
