"""Families in a CSV file or in JSON Lines. A row that makes no sense spoils only its own entry."""

import csv
import json
import re
import warnings
from collections.abc import Iterator
from typing import Any

from flintalg.errors import InputError
from flintalg.reading.places import brief

from .entries import Entry, entry_from, field_of

_DELIMITERS = ",;\t|"
#: The header may follow so many lines of title.
_TITLE = 50
#: Objects become tuples of pairs, so that a repeated key is seen. Numbers stay exact, as text.
_JSON = json.JSONDecoder(object_pairs_hook=tuple, parse_float=str, parse_int=str)
#: A first line that opens a value which later lines close.
_SPREAD = re.compile(r"\s*(\[\s*\{|[\[{]\s*$|\[.*,\s*$)")
#: A string, which is kept, or such a comma.
_TRAILING_COMMA = re.compile(r'("(?:[^"\\\n]|\\.)*+"?)|,(?=\s*+(?:[]}]|\Z))')
_VISIBLE = re.compile(r"\S")
#: Markdown's mark around pasted code.
_FENCE = "```"
#: All that a row of units or of totals has in the columns that are read.
_NO_FAMILY = ("", "total", "totals")
#: So many unknown keys are reported.
_MOST_IGNORED = 20


def json_entries(text: str, name: str, by_lines: bool) -> Iterator[Entry]:
    """The entries of JSON Lines, or of JSON that is spread over lines, or (unless `by_lines`) of one list.

    Each is an object, a text or a list of equations.
    """
    lines = [line.strip("\ufeff\x1a\x1e") for line in text.split("\n")]
    lines = ["" if line.lstrip().startswith(("#", "//", _FENCE)) else line for line in lines]
    filled = [(number, line) for number, line in enumerate(lines, 1) if line.strip()]
    ignored: set[str] = set()
    if filled and (_SPREAD.match(filled[0][1]) or (len(filled) == 1 and not by_lines)):
        values = _json_values(_without_trailing_commas("\n".join(lines)), name)
        items = values[0] if len(values) == 1 and isinstance(values[0], list) else values
        return (_json_entry(item, f"item {k}", ignored) for k, item in enumerate(items, 1))
    return (_json_line(line, f"line {number}", ignored) for number, line in filled)


def _json_values(text: str, name: str) -> list[Any]:
    """The values that follow each other. After a fault in one, nothing shows where the next starts."""
    values, end = [], 0
    try:
        while start := _VISIBLE.search(text, end):
            value, end = _JSON.raw_decode(text, start.start())
            values.append(value)
    except (json.JSONDecodeError, RecursionError) as error:
        line = f", line {error.lineno}" if isinstance(error, json.JSONDecodeError) else ""
        raise InputError(f"{name}{line}: {_json_fault(error)}") from None
    return values


def _json_line(line: str, place: str, ignored: set[str]) -> Entry:
    try:
        return _json_entry(_JSON.decode(_without_trailing_commas(line)), place, ignored)
    except (json.JSONDecodeError, RecursionError) as error:
        return entry_from((), place, _json_fault(error))


def _json_fault(error: Exception) -> str:
    if not isinstance(error, json.JSONDecodeError):
        return "the JSON is nested too deeply"
    return f"not JSON at column {error.colno}: {error.msg}"


def _without_trailing_commas(text: str) -> str:
    """A space for each comma before a closing bracket or at the end. It can mean nothing else."""
    return _TRAILING_COMMA.sub(lambda match: match[1] or " ", text)


def _json_entry(item: Any, place: str, ignored: set[str]) -> Entry:
    pairs = item if isinstance(item, tuple) else [("family", item)]
    if len(ignored) < _MOST_IGNORED and (new := {key for key, _ in pairs if not field_of(key)} - ignored):
        ignored |= new
        warnings.warn(f"{place}: these keys are ignored: {', '.join(map(brief, sorted(new)))}", stacklevel=2)
    return entry_from(pairs, place)


def csv_entries(text: str, name: str) -> Iterator[Entry]:
    """The entries of a table whose header names the columns. The header also shows the delimiter."""
    lines = text.removesuffix("\x1a").split("\n")
    start, delimiter, header = _header(lines, name)
    if ignored := [brief(label) for label in header if label.strip() and not field_of(label)]:
        warnings.warn(f"{name}: these columns are ignored: {', '.join(ignored)}", stacklevel=2)
    for number, cells in _rows(lines, start, delimiter, name):
        filled = [cell.strip() for cell in cells if cell.strip()]
        if not filled or cells == header or (len(filled) == 1 and cells[0].startswith(("#", _FENCE))):
            continue
        if len(header) == 1:
            cells = [delimiter.join(cells)]
        known = [cell.strip().lower() for label, cell in zip(header, cells, strict=False) if field_of(label)]
        surplus = any(cell.strip() for cell in cells[len(header) :])
        if "".join(known) in _NO_FAMILY and not surplus:
            warnings.warn(f"{name}, line {number} holds no family, and is skipped", stacklevel=2)
            continue
        fault = f"more cells than columns; put a formula with {delimiter!r} in quotes" if surplus else None
        yield entry_from(zip(header, cells, strict=False), f"line {number}", fault)


def _header(lines: list[str], name: str) -> tuple[int, str, list[str]]:
    """The header's line number, delimiter and headings. A title may be "Equations", so most fields win."""
    best, found = 0, None
    for number, line in enumerate(lines[:_TITLE], 1):
        for delimiter in _DELIMITERS:
            cells = next(csv.reader([line[:10_000]], delimiter=delimiter, skipinitialspace=True), [])
            fields = set(map(field_of, cells)) - {None}
            if (fields & {"family", "path"} or {"x", "y"} <= fields) and len(fields) > best:
                best, found = len(fields), (number, delimiter, cells)
        if best > 1:
            break
    if found is None:
        columns = "a header with the column 'family' or 'path', or the columns 'x' and 'y'"
        raise InputError(f"{name} is not JSON Lines, and as a table it needs {columns}")
    return found


def _rows(lines: list[str], start: int, delimiter: str, name: str) -> list[tuple[int, list[str]]]:
    """The rows after the header, with the numbers of their first lines."""
    body = [line + "\n" for line in lines[start:]]
    reader = csv.reader([*body, "\n"], delimiter=delimiter, skipinitialspace=True)
    rows, number, limit = [], start + 1, csv.field_size_limit(2**31 - 1)
    try:
        for cells in reader:
            rows.append((number, cells))
            number = start + reader.line_num + 1
    finally:
        csv.field_size_limit(limit)
    if rows[-1][1]:  # The empty line that was added ended up inside a cell.
        raise InputError(f"{name}, line {rows[-1][0]}: a quotation mark is never closed")
    return rows
