"""Polynomials, real and complex algebraic numbers, number fields and elimination, over python-flint.

Each layer imports only from those below it, even for its types.

- `fields`: number fields, polynomials over them, and towers of nested roots.
- `elimination`: resultants and discriminants, mostly from images modulo primes.
- `numbers`: `RealAlgebraic` and `ComplexAlgebraic`, and their written forms.
- `roots`: isolation and refinement of the roots of one polynomial.
- The plain modules:

  - `polys`: functions on FLINT's multivariate polynomials, and `keys`, which hashes and sorts them.
  - `rational`: quotients of such polynomials.
  - `factoring`: factors of integers and of polynomials in one variable; `coprime`: coprime bases.
  - `balls`: Arb's precision, and decisions by balls.
  - `pickling`: lets FLINT's objects travel between processes.

Start with `polys` and `balls`, which everything uses, and go on to `numbers.real`.
"""

from . import pickling  # noqa: F401 (whatever holds a polynomial or a ball can travel from here on)
