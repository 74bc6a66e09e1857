"""The shape of one real plane curve, and its canonical type."""
