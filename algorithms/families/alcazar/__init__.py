"""The algorithms Check and Critical of Alcazar's paper. Start with `check`, then `projections`."""
