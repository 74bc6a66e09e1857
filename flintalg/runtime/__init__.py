"""Processes, limits of time and memory, workers, Dask and progress."""
