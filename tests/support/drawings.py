"""Small SVG files, and what is read from them in a form that path data can be compared with."""

from flintalg import Family


def drawing(body, root='viewBox="-50 -50 100 100"'):
    """A file whose body begins on line 2."""
    return f'<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg" {root}>{body}</svg>'


def read(body, **options):
    return Family.parse(drawing(body, **options))


def is_path(family, data):
    """Whether it has the segments of this path data, in their order."""
    return family.equations == Family.path(data).equations


def shows(body):
    """Whether anything of the body is read. A line beside it is painted, so that there is no fallback."""
    witness = '<line x2="1" style="stroke: red !important; display: inline !important"/>'
    return len(read(body + witness).equations) > 1
