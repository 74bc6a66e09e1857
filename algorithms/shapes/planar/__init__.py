"""From a sweep to a planar map and its canonical type. Start with `maps`."""
