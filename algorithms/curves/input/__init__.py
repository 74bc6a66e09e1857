"""From what a user gives to a curve: formulas, ranges, path data and SVG files. Start with `sources`."""
