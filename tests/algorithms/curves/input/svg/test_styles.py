"""Selectors and the cascade, by the rules of CSS."""

import pytest
from drawings import read, shows

from flintalg import InputError


def styled(sheet, attributes=""):
    """The sheet comes last, since it applies wherever it stands."""
    rect = f'<rect id="r" class="a  b" width="1" height="1" {attributes}/>'
    return f'<g class="out"><g><g class="in">{rect}<desc/></g></g></g><style>{sheet}</style>'


MATCHING = [
    "rect",
    "*",
    ".b",
    "#r",
    "rect.a.b#r",
    "p, .a",
    ".out .a",
    ".in>rect",
    ".out > g > g > *",
    ":root g",
]
MATCHING += [".out > g rect", "[width]", "[id = 'r']", "rect:first-child"]
OTHERS = ["RECT", ".c", ".a.c", ".a .b", ".out > .a", ".in .out rect", "[id=s]", "rect:last-child", "g:hover"]


@pytest.mark.parametrize("selector", MATCHING + OTHERS)
def test_selectors(selector):
    assert shows(styled(f"{selector} {{ fill: none }}")) == (selector in OTHERS)


@pytest.mark.parametrize(
    ("sheet", "attributes", "is_shown"),
    [
        ("* {fill: none}", 'fill="red"', False),
        ("#r {fill: none}", 'style="fill: red"', True),
        ("* {fill: none ! important}", 'style="fill: red"', False),
        ("#r {fill: none !important}", 'style="fill: red !important; fill: none"', True),
        (".b {fill: red} .a {fill: none}", "", False),
        (".a {fill: red} g g g rect {fill: none}", "", True),
        ("#r {fill: red} .a.b.a {fill: none}", "", True),
        ("rect, #r {fill: red} .a {fill: none}", "", True),
        (".in {fill: none !important}", 'fill="red"', True),
        (".a {fill: none; fill: rouge}", "", False),
        ("/* .a {fill: none} */ .b {content: ';fill:none;'}", "", True),
        ("<![CDATA[ .a {oops; FILL: /**/ none} ]]>", "", False),
        (".a {display: inline}", 'display="none"', True),
    ],
)
def test_the_cascade(sheet, attributes, is_shown):
    assert shows(styled(sheet, attributes)) == is_shown


@pytest.mark.parametrize(
    ("sheet", "named"),
    [
        ("rect:nth-child(2n+1) {fill: none}", "the selector rect:nth-child(2n+1)"),
        ("g + rect {fill: none} a ~ b {font: serif}", "the selector g + rect"),
        ("@media print {rect {fill: none}} @import 'a.css'; @font-face {}", "@import, @media"),
        ("g { rect {fill: none} }", "a nested style rule"),
        ("rect {fill: var(--a)}", "the value var(--a) of fill"),
        ("rect {fill: color()}", "the value color() of fill"),
        ("rect {rotate: 5deg}", "rotate"),
        ("</style><style media='print'>rect {fill: none}", '<style media="print">'),
    ],
)
def test_what_is_not_understood_is_named(sheet, named):
    assert read(styled(sheet)).notes == (f"passed over: {named}",)


def test_a_long_selector_does_not_backtrack():
    body = "<g>" * 60 + '<rect width="1" height="1"/>' + "</g>" * 60
    assert shows(f"{body}<style>a {'g ' * 30} rect {{fill: none}}</style>")


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (styled(f"rect {{fill: {'(' * 5000}}}"), "nested deeper than the limit of 32"),
        (styled(f"rect {{opacity: {'1' * 5000}}}"), "too long"),
        (f"<style>{'* ' * 20000} {{fill: red}}</style>{'<g/>' * 200}", "5,000,000 steps"),
    ],
    ids=["brackets", "digits", "steps"],
)
def test_limits(body, cause):
    with pytest.raises(InputError, match=cause):
        read(body)


def test_a_colour_of_many_brackets_is_no_colour():
    assert shows(styled("", f'fill="{"rgb(" * 5000}"'))
