"""How time and memory grow with the input, and where the time goes. Start with `scaling`.

- `scaling`: critical sets and atlases, by degree and by the length of the coefficients.
- `tenfold`: each command on an input ten times as large.
- `batch`: many families, on one worker and on two.
- `share`: the share of the time that is spent inside FLINT.
"""
