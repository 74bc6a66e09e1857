"""Numbers and polynomials as text, LaTeX, SymPy, JSON and other systems' input; the base class of results."""
