"""Transforms, against images that are worked out from their definitions."""

import pytest
from drawings import is_path, read

from flintalg import InputError


@pytest.mark.parametrize(
    ("attributes", "path"),
    [
        ('transform="translate(1) scale(2, 3),rotate(90 1 0)"', "M3 -3 L-1 0"),
        ('transform="skewX(45)"', "M0 0 L3 2"),
        ('transform="matrix(1 2 3 4 5-6)"', "M5 -6 L12 4"),
        ('transform="scale(9)" style="transform: translate(1in, 10%)"', "M96 10 l1 2"),
        ('transform="scale(9)" style="transform: none"', "M0 0 L1 2"),
        ('style="transform: translateY(1px) scaleX(2) rotate(.25turn)"', "M0 1 L-4 2"),
        ('style="transform: skew(0, 50grad)"', "M0 0 L1 3"),
        ('transform="scale(2)" transform-origin="1 1"', "M-1 -1 L1 3"),
        ('transform="scale(2)" transform-origin="bottom left"', "M0 -100 l2 4"),
        ('transform="scale(2)" transform-origin="right"', "M-100 -50 l2 4"),
    ],
)
def test_transforms(attributes, path):
    assert is_path(read(f'<line x2="1" y2="2" stroke="red" {attributes}/>'), path)


@pytest.mark.parametrize(
    ("attributes", "cause"),
    [
        ('transform="scale(1) rotate(1 2)"', r"cannot read the transform rotate\(1 2\)"),
        ('style="transform: rotate(1rad)"', r"cannot read the transform rotate\(1rad\)"),
        ('transform="skewY(270)"', "undefined"),
        ('style="transform: scale(2); transform-box: fill-box"', "transform-box fill-box"),
        ('transform="scale(1e60000) scale(1e60000)"', "100,000 digits"),
    ],
)
def test_refusals(attributes, cause):
    with pytest.raises(InputError, match=cause):
        read(f'<circle r="1" {attributes}/>')
