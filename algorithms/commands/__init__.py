"""The subcommands of `flintalg`.

Each has a file of its name. They share `source` for their input, `output` and `pictures` for their answers,
and `atlases` for the options of those that end in an atlas. Start with `topology`, the simplest.
"""
