"""The cascade: which of the attributes, style sheets and style attributes gives each property its value."""

from collections import defaultdict
from functools import cache
from typing import NamedTuple

from flintalg.errors import InputError
from flintalg.reading.places import brief

from .css import Declaration, read_declarations, read_rules, text_of
from .document import SvgDocument, SvgElement, blaming
from .properties import GEOMETRY, GLOBAL_KEYWORDS, MARKERS, MOTIONS, PROPERTIES, SvgStyle, computed
from .remarks import Remarks
from .selectors import Condition, Selector, conditions_met, matches, read_selector, split_at

#: Comparisons of a part of a selector with an element, and declarations applied.
MOST_STEPS = 5_000_000
_RELEVANT = {"all", "marker", *PROPERTIES, *(name for names in GEOMETRY.values() for name in names)}
#: The kinds of condition, those that few elements meet first.
_RAREST_FIRST = ("#", ".", "[=]", "[]", ":", "type")


class Rule(NamedTuple):
    """A selector with its declarations, and the place of the rule among all the file's."""

    selector: Selector
    order: int
    declarations: list[Declaration]


class Cascade:
    """The styles of one document. A copy that `use` makes is matched by the selectors of its original."""

    def __init__(self, document: SvgDocument, remarks: Remarks) -> None:
        self._remarks = remarks
        #: Each rule under one condition on the element that it styles, or under None if there is none.
        self._rules: dict[Condition | None, list[Rule]] = defaultdict(list)
        self._rule_count = 0
        self._steps = 0
        self._conditions_met = cache(conditions_met)
        self._is_understood = cache(_is_understood)
        self._declared: dict[SvgElement, dict[str, str]] = {}
        if document.links_style_sheet:
            remarks.pass_over("xml-stylesheet")
        for element in document.elements:
            if element.is_svg and element.name == "style":
                with blaming(element):
                    self._add_sheet(element)

    def style(self, element: SvgElement, parent: SvgStyle | None) -> SvgStyle:
        """The style of an element that inherits from this parent."""
        if element not in self._declared:
            self._declared[element] = self._winning_values(element)
        return computed(self._declared[element], parent)

    def _add_sheet(self, sheet: SvgElement) -> None:
        for name, usual in (("type", ("", "text/css")), ("media", ("", "all", "screen"))):
            value = sheet.attributes.get(name, "")
            if value.strip().lower() not in usual:
                self._remarks.pass_over(f'<style {name}="{brief(value)}">')
                return
        for prelude, declarations in read_rules("".join(sheet.text), self._remarks):
            relevant = [declaration for declaration in declarations if declaration.name in _RELEVANT]
            if not relevant:
                continue
            self._rule_count += 1
            for tokens in split_at(",", prelude):
                selector = read_selector(tokens)
                if selector is None:
                    self._remarks.pass_over(f"the selector {brief(text_of(tokens))}")
                    continue
                conditions = selector.compounds[-1].conditions
                key = min(conditions, key=lambda c: (_RAREST_FIRST.index(c.kind), c), default=None)
                self._rules[key].append(Rule(selector, self._rule_count, relevant))

    def _winning_values(self, element: SvgElement) -> dict[str, str]:
        """The element's attributes, overwritten by its declarations from the weakest to the strongest."""
        values = {name: value for name, value in element.attributes.items() if name not in PROPERTIES}
        declarations = [
            Declaration(name, value.strip(), False)
            for name, value in element.attributes.items()
            if name in PROPERTIES and name not in MOTIONS
        ]
        for rule in self._matching_rules(element):
            declarations += rule.declarations
        if "style" in element.attributes:
            declarations += read_declarations(element.attributes["style"], self._remarks)
        # The sort is stable, so the order holds among the important declarations too.
        for name, value, _ in sorted(declarations, key=lambda declaration: declaration.is_important):
            if not value:
                continue
            if name == "marker":
                values.update(dict.fromkeys(MARKERS, value))
            elif name in GEOMETRY.get(element.name, ()) or self._is_understood(name, value):
                values[name] = value
            elif name in PROPERTIES or name == "all":
                self._remarks.pass_over(f"the value {brief(value)} of {name}")
        return values

    def _matching_rules(self, element: SvgElement) -> list[Rule]:
        """The rules that style an element, by their specificity and then by their order."""
        if not self._rules:
            return []
        lineage = []
        ancestor: SvgElement | None = element
        while ancestor is not None:  # Ends: at the root.
            lineage.append(self._conditions_met(ancestor))
            ancestor = ancestor.parent
        lineage.reverse()

        rules = [rule for key in (None, *lineage[-1]) for rule in self._rules.get(key, ())]
        self._steps += sum(len(r.selector.compounds) * len(lineage) + len(r.declarations) for r in rules)
        if self._steps > MOST_STEPS:
            raise InputError(f"the style sheets take more than the limit of {MOST_STEPS:,} steps to apply")
        matching = [rule for rule in rules if matches(rule.selector, lineage)]
        return sorted(matching, key=lambda rule: (rule.selector.specificity, rule.order))


def _is_understood(name: str, value: str) -> bool:
    """Whether this is a property with a value that we can follow. A variable of CSS is not one."""
    if name not in PROPERTIES or "var(" in value.lower():
        return False
    return value.lower() in GLOBAL_KEYWORDS or PROPERTIES[name].accepts(value)
