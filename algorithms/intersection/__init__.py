"""The common points and shared arcs of two curves. Start with `intersection`."""
