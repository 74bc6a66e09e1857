"""Conics and quadric surfaces: points and rational parametrizations, after Abhyankar and Bajaj.

Start with `result`. `solve` finds a point, `maps` the parametrization from it, and `verify` checks that.
"""
