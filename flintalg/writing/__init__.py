"""Numbers and polynomials as text, LaTeX, SymPy, JSON and other systems' input; the base class of results.

`numbers`, `polynomials` and `tables` write for people, `sympy_numbers` for SymPy, and `systems` and
`reserved` for Maple, Mathematica and Sage. `naming` carries the user's names. Start with `result`, which
every answer derives from.
"""
