"""Processes, limits of time and memory, workers, Dask and progress.

A FLINT call cannot be interrupted, so all of this uses processes. `limits` runs a call under limits, with
`processes` and `status` to watch it. `parallel` spreads work over the `pools` of workers or a `cluster`.
`threads` and `release` are small helpers. Start with `parallel`.
"""
