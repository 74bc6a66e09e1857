"""What a curve or a family is, and the rules for reading one.

Start with `family`, which is what users hold. Then read `ring`, `kinds` and `table`.

A *member* is the curve at one value of the parameter. A curve is *whole* if it is a real algebraic curve with
its isolated points, and is not cut by a range or an inequality. A *level* is one root or irrational constant
of a formula, and the levels form its *tower* (see `algebra.fields.tower`).

A curve has two forms. Its *definition* is what is stored, and what the stages of a pipeline are given: a bare
polynomial, a `Parametrization` or `Pieces`. `table.curve_of` makes that a `Curve`, whose class is its *kind*.

- `family`: a `Family` is a curve's definition in the ring's variables, with the user's names for them.
- `two_parameters`: its counterpart for diagrams.
- `ring`: the one polynomial ring, and the roles of its five variables.
- `kinds`: the protocol `Curve`, and the two whole kinds, `Equation` and `Parametrization`.
- `pieces`: the other two kinds, unions of rational arcs and unions of parts.
- `parts`: the general piece, with roots, irrational constants and inequalities.
- `ends`: the ends of an arc's range, which may move with the parameter.
- `origins`: what each piece was typed as, for messages.
- `table`: the algorithms for each kind.
- `substitution`: puts algebraic numbers in place of a part's constants and parameters.
- `eliminants`: discriminants and resultants that several stages share.
- `notation` and `report`: parts and families as text, LaTeX and SymPy.
- `input`: from what a user gives to a definition.
"""

from .kinds import Parametrization  # noqa: F401 (pickles of format 1 look for it here)
