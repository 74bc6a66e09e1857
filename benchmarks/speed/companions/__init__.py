"""The algorithms of the companion papers, beside what a user would call instead. Start with `quartics`.

- `conics`, `quartics` and `cubics` compare with SymPy, and `nearfactor` with SCIP.
- `beside_sympy` times one of our calls and SymPy's, and compares their points.
"""
