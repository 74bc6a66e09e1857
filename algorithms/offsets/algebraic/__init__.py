"""The two-sided offsets of a whole curve, as an algebraic family. Start with `construct`."""
