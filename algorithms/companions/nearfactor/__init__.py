"""Near-factorization: the least perturbation that makes a polynomial a real product.

Start with `problem`, which states the task. `methods` chooses among the solvers, and `result` is the answer.
"""
