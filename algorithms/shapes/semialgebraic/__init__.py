"""The sweep of a union of parts, which may have roots and inequalities. Start with `sweep`."""
