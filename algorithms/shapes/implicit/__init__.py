"""The sweep of a curve that is given by an equation.

The curve is projected to the w-axis. Its events lie over the real roots of its discriminant in y, and between
two of those the arcs are counted over one rational w. docs/theory/certification.md has the argument.

Start with `sweep`, and go on to `projection`.

- `sweep`: the entry point. It chooses the equation, the shear and the source of the discriminant.
- `projection`: the events over the discriminant's roots, with their arcs and their kinds.
- `fibres`: the real roots on one vertical line, and their multiplicities.
- `discriminant`: the real roots of discriminants and resultants over Q(α).
- `sampled`: the factors of a large family's discriminant, by interpolation.
- `centring`: an origin from which the equation is shorter.
- `points`: the exact coordinates of a singular point.
"""
