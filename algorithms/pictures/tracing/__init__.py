"""From a certified sweep to polygonal lines in a window. Start with `tracing`."""
