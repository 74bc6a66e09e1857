"""The finders of critical sets, one for each kind of curve. Start with `intrinsic`."""
