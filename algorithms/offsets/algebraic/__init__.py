"""The two-sided offsets of a whole curve, as an algebraic family in the distance. Start with `construct`.

- `construct`: the choice between the next two.
- `rational`: one parametrization of both sides, for the curves that have one.
- `envelope`: the offsets' implicit equation.
- `constants`: that equation for a curve with irrational coefficients.
- `feet`: the critical distances of a rational curve's implicit offsets, found on the curve itself.
"""
