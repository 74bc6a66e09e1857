"""Many families in one run: reading them, working on each apart, and keeping the results.

`sources` and `tables` give the `entries`, which are read with the same `keywords`. `dispatch` hands each
`job` to a worker, and `journal` appends its record. Start with `runner`.
"""
