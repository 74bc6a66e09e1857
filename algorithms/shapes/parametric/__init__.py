"""The sweep of a whole parametrized curve. Start with `sweep`."""
