"""From a figure to a file: images, TikZ, films and pages. Start with `publishing`."""
