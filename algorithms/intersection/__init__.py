"""The common points and shared arcs of two curves. Start with `intersection`, and go on to `meetings`.

- `intersection`: the function `intersect`, which reads the two curves as parts, and its result.
- `meetings`: the common points and shared arcs, from one sweep of the union of the two.
- `multiplicities`: which algebraic curves stand for each of the two at a common point.
- `numbers`: the local intersection number of two such curves.
- `real_components`: the real, absolutely irreducible factors of a curve.
- `report`: the result in words, tables and LaTeX.
"""
