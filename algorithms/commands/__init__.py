"""The subcommands for families."""
