"""Inversion in a circle, and the curves that come from a curve's tangents.

Start with `operations`. `centers` finds the circles that lower a curve's degree.
"""
