"""Inputs that the benchmarks, the campaigns and some tests share. A seed always gives the same input.

- `reference`: the families in tests/cases, with the paper's table and the dense ones. Start here.
- `specimens`: seeded single curves of a chosen degree.
- `degenerate`: seeded families that are degenerate by construction, and maps that keep their types.
"""
