"""One figure for each kind of result. Start with `single`, then `gallery`."""
