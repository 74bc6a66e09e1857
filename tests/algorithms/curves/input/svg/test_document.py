"""The XML of a file: namespaces, entities and limits."""

import subprocess
import sys

import pytest
from drawings import is_path

from flintalg import Family, InputError

SVG = "http://www.w3.org/2000/svg"
PATH = '<path d="M0 0h1v1z"/>'


def with_entities(declarations, body):
    return f'<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [{declarations}]><svg>{body}</svg>'


@pytest.mark.parametrize(
    "text",
    [
        f"\n<?xml version='1.0'?><svg>{PATH}<sodipodi:namedview/><!-- &nbsp; --></svg>",
        f'<s:svg xmlns:s="{SVG}"><s:path d="M0 0h1v1z"/><circle r="1"/></s:svg>',
        f'<svg xmlns="{SVG}" xmlns:x="urn:x"><x:circle r="1"/><circle xmlns="urn:x" r="1"/>{PATH}</svg>',
        '<svg xmlns:l="http://www.w3.org/1999/xlink"><defs><path id="p" d="M0 0h1v1z"/></defs>'
        '<use l:href="#p"/><use xmlns:l="urn:x" l:href="#p"/></svg>',
        f'<!DOCTYPE svg [<!ENTITY ns_svg "{SVG}"><!ENTITY ns_ai "urn:ai"><!ENTITY st0 "fill:none;">]>'
        '<svg xmlns="&ns_svg;" xmlns:i="&ns_ai;"><switch><foreignObject requiredExtensions="&ns_ai;"/>'
        f'<g i:extraneous="self">{PATH}<circle r="1" style="&st0;"/></g></switch><i:pgf>data</i:pgf></svg>',
        with_entities(f"<!ENTITY p '{PATH}'>", "<desc>&lt;&#65;</desc>&p;"),
        f"<svg>{'<g>' * 254}{PATH}{'</g>' * 254}</svg>",
    ],
    ids=["snippet", "prefix", "foreign", "xlink", "illustrator", "markup", "deep"],
)
def test_spellings_of_one_triangle(text):
    assert is_path(Family.parse(text), "M0 0 h1 v1 z")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("\n\n<svg><path</svg>", "no well-formed XML: .* line 3"),
        ("<svg>\ud800</svg>", "no well-formed XML"),
        (f"<html><svg>{PATH}</svg></html>", "outermost element is <html>"),
        (with_entities('<!ENTITY e SYSTEM "other.txt">', "&e;"), "entity e is in another file"),
        (with_entities('<!ENTITY a "0"><!ENTITY b "&a;&a;">', "&b;"), "entity b is not expanded"),
        (with_entities('<!ENTITY b "&#38;b;">', "&b;"), "entity b is not expanded"),
        (with_entities('<!ENTITY % p "">', PATH), "entity p is not expanded"),
        (with_entities("", '<path d="M0 0h1&e;v1z"/>'), "entity e, and does not declare it"),
        (with_entities(f'<!ENTITY e "{"0" * 10**4}">', "&e;" * 1001), "10,000,000 characters"),
        (with_entities(f'<!ATTLIST g a CDATA "{"0" * 10**5}">', "<g/>" * 101), "10,000,000 characters"),
        (f"<svg>{'<g>' * 5000}{'</g>' * 5000}</svg>", "deeper than the limit of 256"),
    ],
    ids=range(11),
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        Family.parse(text)


def test_a_linked_style_sheet_is_named():
    family = Family.parse(f'<?xml-stylesheet href="a.css"?><svg>{PATH}</svg>')
    assert family.notes == ("passed over: xml-stylesheet",)


def test_path_data_does_not_load_the_reader_of_files():
    program = "import sys, flintalg; flintalg.Family.parse('M0 0h1'); sys.exit('tinycss2' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0
