"""Which paints leave a trace, by the rules of SVG 2 and CSS Color 4."""

import pytest
from drawings import shows

GRADIENTS = """
<linearGradient id="red"><stop stop-color="red"/><stop stop-opacity="0"/></linearGradient>
<linearGradient id="clear"><stop style="stop-opacity: 0"/><stop stop-color="#0000"/></linearGradient>
<radialGradient id="empty" href="#empty"/>
<radialGradient id="heir" href="#red" gradientUnits="userSpaceOnUse"/>
"""


@pytest.mark.parametrize(
    ("group", "own", "is_shown"),
    [
        ('fill="none"', "", False),
        ('fill="none"', 'fill="red"', True),
        ('fill="none"', 'fill="inherit"', False),
        ('fill="none"', 'style="fill: initial"', True),
        ('fill="none"', 'fill="rouge"', False),
        ('fill="none" stroke="red"', "", True),
        ('fill="none" stroke="red"', 'stroke-width="0.0mm"', False),
        ('fill="none" stroke="red" stroke-width="0"', 'stroke-width="-1"', False),
        ('fill="none" stroke="red" stroke-opacity="0%"', "", False),
        ('fill-opacity="0"', "", False),
        ('fill-opacity="0"', 'fill-opacity="1e-400"', True),
        ('opacity="-1"', 'opacity="1"', False),
        ('visibility="hidden"', "", False),
        ('visibility="hidden"', 'visibility="visible"', True),
        ('display="none"', 'display="inline"', False),
        ("", 'fill=" NONE "', False),
        ("", 'fill="transparent"', False),
        ("", 'fill="#ff000000"', False),
        ("", 'fill="hsla(0, 0%, 0%, 0)"', False),
        ("", 'fill="rgb(0, 0, 0)"', True),
        ('fill="none"', 'fill="#fff icc-color(a, 0)"', True),
        ('fill="currentColor"', "", True),
        ('fill="currentColor"', 'color="transparent"', False),
        ('color="transparent"', 'fill="currentColor" color="currentColor"', False),
        ("", 'fill="url(#red)"', True),
        ("", "style=\"fill: url('#heir')\"", True),
        ("", 'fill="url(#clear) red"', False),
        ("", 'fill="url(#empty)"', False),
        ("", 'fill="url(#missing)"', False),
        ("", 'fill="url(#missing) red"', True),
    ],
)
def test_paints(group, own, is_shown):
    assert shows(f'{GRADIENTS}<g {group}><rect width="1" height="1" {own}/></g>') == is_shown


def test_a_gradient_in_units_of_the_box_needs_a_box():
    assert not shows(f'{GRADIENTS}<line x2="1" stroke="url(#red)"/>')
    assert shows(f'{GRADIENTS}<line x2="1" y2="1" stroke="url(#red)"/>')
    assert shows(f'{GRADIENTS}<line x2="1" stroke="url(#heir)"/>')
