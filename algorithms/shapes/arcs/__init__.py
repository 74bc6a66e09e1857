"""The sweep of a union of rational arcs, such as a path, which may touch, overlap and retrace each other.

Each arc lies on an algebraic *supporting curve*. Exact algebra divides those curves at their *breakpoints*,
and between two of these a curve is covered by arcs throughout or not at all. The rest is done in balls.
docs/theory/arcs.md has the argument.

Two things are called arcs. Those of the input have numbers, and each is a `Cover` of its supporting curve.
Those that the sweep stacks and counts are the x-monotone arcs, `MonotoneArc`.

Start with `sweep`, which builds on these, in this order:

- `supporting_curves`: the supporting curves, the arcs on each, and the breakpoints.
- `arrangement`: the vertices and the edges, before any shear.
- `monotone_arcs`: the edges after a shear, divided into x-monotone arcs.
- `half_branches`: the kind of a vertex, from the directions in which the curve leaves it.

The others serve it, or use its results:

- `boxes`: bounding boxes, which spare the work on arcs that are far apart.
- `points`: the exact coordinates of a vertex, and the exact t at which arcs pass it.
- `pinches`: the points at which a side of the curve has no room for an offset.
"""
