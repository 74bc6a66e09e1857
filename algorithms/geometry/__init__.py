"""Forms, points and lines of the projective plane, which the modules on conics and cubics share.

`reading` and `points` take the input, and `display` and `documents` write it. `forms` and `kinds` classify a
quadratic form, and `isotropy` finds its rational zeros with `places`, `ternary` and `quaternary`. `plane` has
exact points and lines, and `circles` inversion. Start with `forms`.
"""
