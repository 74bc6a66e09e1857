"""From a sweep to a planar map and its canonical type. All of it is combinatorics on the counts of arcs.

Start with `maps`.

- `front`: the sweep line, which numbers the faces, arcs and vertices as it passes the events.
- `maps`: the curve as a map on the sphere, with its counts of faces and components.
- `canonical`: the map's canonical text, which is the curve's type.
- `graph`: the map as a networkx graph.
"""
