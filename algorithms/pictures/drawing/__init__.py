"""Curves, markers, ticks and rulers on matplotlib's axes. Start with `curves`."""
