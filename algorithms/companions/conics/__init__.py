"""Conics and quadric surfaces: points and rational parametrizations, after Abhyankar and Bajaj."""
