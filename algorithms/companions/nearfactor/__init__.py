"""Near-factorization: the least perturbation that makes a polynomial a real product."""
