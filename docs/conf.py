"""Sphinx's settings for `make docs`."""

project = "flintalg"
author = copyright = "The flintalg developers"
extensions = ["myst_parser", "sphinx.ext.autodoc"]
html_theme = "furo"
html_title = "flintalg"
myst_heading_anchors = 3
default_role = "code"
autodoc_default_options = {"members": True, "show-inheritance": False}
autodoc_member_order = "bysource"
autodoc_typehints = "none"
autodoc_class_signature = "separated"
autodoc_default_options["exclude-members"] = "__init__, __new__"
