"""The XML of an SVG file as a tree of elements that know their lines. Nothing is fetched."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from urllib.parse import unquote
from xml.parsers import expat

from flintalg.errors import InputError
from flintalg.reading.places import Source, brief

#: Elements inside one another, in the file and through `use`.
MOST_DEPTH = 256
#: Elements of the file, and elements that are drawn, with each copy that `use` makes.
MOST_ELEMENTS = 100_000
#: Characters once the entities are expanded, and characters of the drawn elements' attributes and styles.
MOST_CHARACTERS = 10_000_000

_SVG = "http://www.w3.org/2000/svg"
_XLINK = "http://www.w3.org/1999/xlink"
_PREDEFINED = ("amp", "lt", "gt", "quot", "apos")
_REFERENCE = re.compile(r"&([^\s#&;<>\"']+);")
_COMMENT_OR_CDATA = re.compile(r"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)", re.DOTALL)


@dataclass(eq=False)
class SvgElement:
    """An element under its name without a prefix. An xlink:href is among the attributes as href."""

    name: str
    is_svg: bool
    attributes: dict[str, str]
    line: int
    column: int
    parent: SvgElement | None
    children: list[SvgElement] = field(default_factory=list)
    #: The pieces of its text, if it is a style sheet.
    text: list[str] = field(default_factory=list)
    #: Whether another element of its name begins on its line.
    shares_line: bool = False

    def __str__(self) -> str:
        column = f", column {self.column}" if self.shares_line else ""
        return f"<{brief(self.name)}> on line {self.line}{column}"


@dataclass
class SvgDocument:
    """The elements in the order of the file, so that the root is the first."""

    elements: list[SvgElement] = field(default_factory=list)
    by_id: dict[str, SvgElement] = field(default_factory=dict)
    #: Whether an xml-stylesheet instruction asks for another file.
    links_style_sheet: bool = False

    def target(self, address: str) -> SvgElement | None:
        """The element of this file that an address such as "#a" names."""
        address = address.strip()
        if not address.startswith("#"):
            return None
        return self.by_id.get(address[1:]) or self.by_id.get(unquote(address[1:]))


@contextmanager
def blaming(element: SvgElement) -> Iterator[None]:
    """Put the element's name and line before the message of a refusal."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{element}: {error}") from None


def check_expansion(depth: int, elements: int, characters: int) -> None:
    """Refuse a drawing that has grown past a limit."""
    if depth > MOST_DEPTH:
        raise InputError(f"the elements are nested deeper than the limit of {MOST_DEPTH}")
    if elements > MOST_ELEMENTS:
        raise InputError(f"the drawing expands to more than the limit of {MOST_ELEMENTS:,} elements")
    if characters > MOST_CHARACTERS:
        raise InputError(f"the drawing expands to more than the limit of {MOST_CHARACTERS:,} characters")


def read_document(source: Source) -> SvgDocument:
    """The tree of a file whose root is an svg element."""
    builder = _Builder(source.text)
    name = source.name or "the drawing"
    try:
        document = builder.build()
    except expat.ExpatError as error:
        where = f"line {error.lineno + builder.blank_lines}, column {error.offset + 1}"
        raise InputError(f"{name} is no well-formed XML: {expat.ErrorString(error.code)}: {where}") from None
    except UnicodeEncodeError:
        raise InputError(f"{name} is no well-formed XML: it has a character that is not Unicode") from None
    except InputError as error:
        raise InputError(f"{name}, line {builder.line}: {error}") from None
    if missing := builder.undeclared_entities():
        raise InputError(f"{name} uses the entity {brief(missing[0])}, and does not declare it")
    on_line = Counter((element.name, element.line) for element in document.elements)
    for element in document.elements:
        element.shares_line = on_line[element.name, element.line] > 1
    return document


class _Builder:
    """Turns expat's events into an `SvgDocument`.

    It resolves the namespaces itself, since expat refuses a prefix that is not declared, and snippets that
    are cut from a larger file often have one.
    """

    def __init__(self, text: str) -> None:
        # An XML declaration must come first, but a text in a program often begins with a blank line.
        self._text = text.lstrip()
        self.blank_lines = text.count("\n", 0, len(text) - len(self._text))
        self._parser = expat.ParserCreate()
        self._document = SvgDocument()
        self._open: list[SvgElement] = []
        #: The namespaces of each prefix, the innermost last. The default namespace has the prefix "".
        self._namespaces = defaultdict(list, {"": [""], "svg": [_SVG], "xlink": [_XLINK]})
        self._root_namespace = _SVG
        self._references = Counter(_REFERENCE.findall(self._text))
        self._entities = set(_PREDEFINED)
        self._expanded_size = len(self._text)
        self._attribute_size = 0

    @property
    def line(self) -> int:
        """The line that the parser has reached."""
        return self._parser.CurrentLineNumber + self.blank_lines

    def build(self) -> SvgDocument:
        """Parse the whole text."""
        parser = self._parser
        parser.StartElementHandler = self._enter
        parser.EndElementHandler = self._leave
        parser.CharacterDataHandler = self._add_text
        parser.ProcessingInstructionHandler = self._instruction
        parser.EntityDeclHandler = self._declare_entity
        parser.Parse(self._text, True)
        return self._document

    def undeclared_entities(self) -> list[str]:
        """The entities that expat drops in silence, because a DTD that it does not fetch might have them."""
        used = _REFERENCE.findall(_COMMENT_OR_CDATA.sub("", self._text))
        return [name for name in used if name not in self._entities]

    def _declare_entity(self, name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        """Accept an entity of plain text. Then the size of the expansion is known before it is made."""
        advice = "save the file as plain SVG"
        if value is None:
            raise InputError(f"the entity {brief(name)} is in another file, and nothing is fetched; {advice}")
        if is_parameter or set(_REFERENCE.findall(value)).difference(_PREDEFINED):
            raise InputError(f"the entity {brief(name)} is not expanded, as it is no plain text; {advice}")
        self._entities.add(name)
        self._expanded_size += self._references[name] * len(value)
        check_expansion(0, 0, self._expanded_size)

    def _enter(self, tag: str, attributes: dict[str, str]) -> None:
        # A DTD may give every element a long attribute by default, so the text's size does not bound this.
        self._attribute_size += sum(len(key) + len(value) for key, value in attributes.items())
        check_expansion(len(self._open) + 1, len(self._document.elements) + 1, self._attribute_size)
        for prefix, namespace in _declared_namespaces(attributes):
            self._namespaces[prefix].append(namespace)
        for key, value in list(attributes.items()):
            if key.endswith(":href") and self._namespace(key) == _XLINK:
                attributes.setdefault("href", value)

        name = tag.rpartition(":")[2]
        parent = self._open[-1] if self._open else None
        if parent is None:
            if name != "svg":
                raise InputError(f"the outermost element is <{brief(tag)}>, and must be <svg>")
            self._root_namespace = self._namespace(tag)
        is_svg = self._namespace(tag) in (_SVG, self._root_namespace)
        element = SvgElement(
            name, is_svg, attributes, self.line, self._parser.CurrentColumnNumber + 1, parent
        )

        if parent is not None:
            parent.children.append(element)
        if "id" in attributes:
            self._document.by_id.setdefault(attributes["id"], element)
        self._document.elements.append(element)
        self._open.append(element)

    def _leave(self, tag: str) -> None:
        for prefix, _ in _declared_namespaces(self._open.pop().attributes):
            self._namespaces[prefix].pop()

    def _namespace(self, qualified_name: str) -> str:
        """The namespace of a name. A prefix that is not declared stands for itself."""
        prefix = qualified_name.rpartition(":")[0]
        namespaces = self._namespaces[prefix]
        return namespaces[-1] if namespaces else prefix

    def _add_text(self, text: str) -> None:
        if self._open[-1].name == "style":
            self._open[-1].text.append(text)

    def _instruction(self, target: str, data: str) -> None:
        if target == "xml-stylesheet":
            self._document.links_style_sheet = True


def _declared_namespaces(attributes: dict[str, str]) -> list[tuple[str, str]]:
    """The prefix and the namespace of each xmlns attribute."""
    return [
        (key.partition(":")[2], value)
        for key, value in attributes.items()
        if key.partition(":")[0] == "xmlns"
    ]
