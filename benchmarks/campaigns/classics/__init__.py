"""A search for faults on the classical curves, each written in the ways that books write it."""
