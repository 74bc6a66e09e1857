"""The algorithms of the companion papers. None of them imports another."""
