"""Inversion in a circle, and the curves that come from a curve's tangents."""
