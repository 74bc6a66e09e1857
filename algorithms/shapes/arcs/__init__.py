"""The sweep of a union of rational arcs. Start with `sweep`."""
