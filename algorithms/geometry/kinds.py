"""The real affine type of a conic or quadric, from the signatures of its form and of its top form."""

from .forms import Matrix, orthogonal_basis, top_form

#: By the rank and the number of signs in the minority, of the whole form and then of the top form.
_CONICS = {
    (3, 0, 2, 0): "imaginary ellipse",
    (3, 1, 2, 0): "ellipse",
    (3, 1, 2, 1): "hyperbola",
    (3, 1, 1, 0): "parabola",
    (2, 0, 2, 0): "imaginary crossing lines",
    (2, 1, 2, 1): "crossing lines",
    (2, 0, 1, 0): "imaginary parallel lines",
    (2, 1, 1, 0): "parallel lines",
    (1, 0, 1, 0): "double line",
}
_QUADRICS = {
    (4, 0, 3, 0): "imaginary ellipsoid",
    (4, 1, 3, 0): "ellipsoid",
    (4, 1, 3, 1): "hyperboloid of two sheets",
    (4, 2, 3, 1): "hyperboloid of one sheet",
    (4, 1, 2, 0): "elliptic paraboloid",
    (4, 2, 2, 1): "hyperbolic paraboloid",
    (3, 0, 3, 0): "imaginary cone",
    (3, 1, 3, 1): "cone",
    (3, 0, 2, 0): "imaginary elliptic cylinder",
    (3, 1, 2, 0): "elliptic cylinder",
    (3, 1, 2, 1): "hyperbolic cylinder",
    (3, 1, 1, 0): "parabolic cylinder",
    (2, 0, 2, 0): "imaginary crossing planes",
    (2, 1, 2, 1): "crossing planes",
    (2, 0, 1, 0): "imaginary parallel planes",
    (2, 1, 1, 0): "parallel planes",
    (1, 0, 1, 0): "double plane",
}


def kind_of(G: Matrix) -> str:
    """The name of the type.

    >>> kind_of([[1, 0, 0], [0, -1, 0], [0, 0, 5]])
    'hyperbola'
    """
    return (_CONICS if len(G) == 3 else _QUADRICS)[*_signature(G), *_signature(top_form(G))]


def _signature(G: Matrix) -> tuple[int, int]:
    signs = [value > 0 for _, value in orthogonal_basis(G)]
    return len(signs), min(signs.count(True), signs.count(False))
