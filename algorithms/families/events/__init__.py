"""Words for what happens at a critical value. Start with `whole`."""
