"""The algorithms of the companion papers. None of them imports another.

Each package has a result, its `report` for people, and its `drawing`. Start with `inversion`, the smallest.
"""
