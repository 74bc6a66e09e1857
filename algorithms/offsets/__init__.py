"""The two-sided offsets of a plane curve, as a family in the distance."""
