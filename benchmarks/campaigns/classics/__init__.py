"""A search for faults on the classical curves, each written in the ways that books write it.

Start with `entries`, which says what the `catalogue` states of a curve, and then `search`, which runs every
check on every entry.

- The checks: `shapes`, `points`, `atlases`, `diagrams`, `companions` (with offsets) and `options`.
- `ways` rewrites the text of a curve to move it, and `formulas` evaluates it without flintalg.
- `trial` runs a command under a time limit, and keeps the counts and the faults.
"""
