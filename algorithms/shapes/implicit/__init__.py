"""The sweep of a curve that is given by an equation. Start with `sweep`."""
