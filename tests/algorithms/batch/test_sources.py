"""Batch files as people and spreadsheets save them."""

import json

import pytest

from flintalg import InputError
from flintalg.algorithms import Family
from flintalg.algorithms.batch.sources import read_entries

CSV = """name,family,x,y,parameter,set
nodal,,t^2 - a,t^3 - a*t,,
"Müller's, scaled",x^2 + b*y^2 = c - 0.1,,,c,b=3/2
"""
OBJECTS = [
    {"name": "nodal", "x": "t^2 - a", "y": "t^3 - a*t"},
    {"id": "Müller's, scaled", "equations": ["x^2 + b*y^2 = c - 0.1"], "parameter": "c", "set": {"b": 1.5}},
]
LINES = "".join(json.dumps(item, ensure_ascii=False) + "\n" for item in OBJECTS)
SPREAD = json.dumps(OBJECTS, indent=1)
EXPECTED = {
    "nodal": Family.parse("x = t^2 - a; y = t^3 - a*t").definition,
    "Müller's, scaled": Family.parse("x^2 + 3/2*y^2 = c - 1/10").definition,
}


@pytest.fixture
def read(tmp_path):
    def entries(name, content):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return list(read_entries(tmp_path / name, {}, None))

    return entries


def families(entries):
    return {entry.name: entry.family().definition for entry in entries}


FORMS = {
    "plain.csv": CSV,
    "excel.csv": b"\xef\xbb\xbf" + CSV.replace("\n", "\r\n").encode(),
    "wide.txt": CSV.replace(",", "\t").replace("\t scaled", ", scaled").encode("utf-16"),
    "semicolons.csv": "sep=;\n" + CSV.replace(",", ";").replace("; scaled", ", scaled"),
    "titled.csv": "Equations\n\n" + CSV.replace("name,family", " Name , FAMILY") + ",,,,,\n# the end\n",
    "fenced.csv": f"```csv\n{CSV}```\n",
    "plain.jsonl": LINES,
    "unmarked": f"# mine\n\n{LINES}",
    "fenced.jsonl": f"```json\n{LINES}```\n",
    "list.json": json.dumps(OBJECTS),
    "spread.json": f"```json\n// mine\n{SPREAD}\n```",
    "jq.jsonl": "\n".join(json.dumps(item, indent=1) for item in OBJECTS),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", FORMS)
def test_every_form_gives_the_same_families(name, read):
    assert families(read(name, FORMS[name])) == EXPECTED


@pytest.mark.parametrize(
    ("name", "content", "warning"),
    [
        ("old.csv", CSV.encode("cp1252"), "read as Windows-1252"),
        ("more.csv", CSV.replace("set\n", "set,range\n"), "columns are ignored: range"),
        ("more.jsonl", LINES.replace("{", '{"range": 1, ', 2), "line 1: these keys are ignored: range"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_a_guess_or_an_omission_is_told_once(name, content, warning, read):
    with pytest.warns(UserWarning, match=warning) as caught:
        assert families(read(name, content)) == EXPECTED
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("name", "row", "fault"),
    [
        ("a.csv", "n,y = a,,,,,x", "line 4: more cells than columns"),
        ("a.csv", "n,,t,,,", "line 4: give either family, or both x and y; found x"),
        ("a.jsonl", '{"family": "y = a",,}', "not JSON at column"),
        ("a.jsonl", '{"f": "y = a", "family": "y = a*x"}', "line 3: the family is given twice"),
        ("a.jsonl", '{"f": "y = a*b", "set": {"b": NaN}}', "line 3: the value of b must be a number"),
        ("a.jsonl", "[" * 100_000, "line 3: "),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_row_spoils_only_itself(name, row, fault, read):
    *good, bad = read(name, (CSV if name == "a.csv" else LINES) + row)
    assert families(good) == EXPECTED and fault in bad.fault


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.csv", "", "holds no family"),
        ("a.csv", "name,family\n", "holds no family"),
        ("a.csv", "y = a*x\n", "needs a header"),
        ("a.csv", 'name,family\nn,"y = a\nm,y = a*x\n', "line 2: a quotation mark is never closed"),
        ("a.json", '[\n"y = a"\n"y = a*x"]', "line 3: not JSON"),
        ("a.csv", "name,family\n", "no rows below its header"),
        ("a.csv", " \n", "a.csv is empty"),
        ("a.csv", "name,family\nn\0,y = a\n", "NUL bytes, the first in line 2"),
        ("a.csv", b"\x89PNG\0\x81\x8d" * 9, "not text"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_file_that_is_wrong_as_a_whole_is_refused(name, content, message, read):
    with pytest.raises(InputError, match=message):
        read(name, content)


def test_a_list_of_texts_is_a_batch_in_json_and_one_family_in_json_lines(read):
    assert [entry.source for entry in read("a.json", '["y = a", "x = a"]')] == [("y = a",), ("x = a",)]
    assert [entry.source for entry in read("a.jsonl", '["x = t", "y = a"]')] == [("x = t", "y = a")]


def test_every_family_gets_a_name_of_its_own(read):
    entries = read("a.csv", "name,family\nn,y = a\nn,y = a\n,y = a\n3,y = a\n")
    assert [entry.name for entry in entries] == ["n", "n (2)", "3", "3 (4)"]


def test_a_folder_leaves_out_litter_and_the_output(tmp_path):
    for name in ("b.txt", "a", "b.txt~", ".DS_Store", "Thumbs.db", "out.jsonl"):
        (tmp_path / name).write_text("y = a*x", encoding="utf-16")
    (tmp_path / "stages").mkdir()
    entries = read_entries(tmp_path, {}, tmp_path / "out.jsonl")
    assert [(entry.name, entry.source) for entry in entries] == [("a", ("y = a*x",)), ("b.txt", ("y = a*x",))]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.jsonl", LINES.replace("}\n", ",},\n").replace('"]', '", ]')),
        ("a.json", SPREAD.replace("\n ]", ",\n ]").replace("\n }", ",\n }")[:-2] + ",\n]"),
        ("a.csv", CSV.replace("nodal", ",,,,,,-\nnodal").replace("set\n", "set,mass\n") + "Total,,,,,,7\n"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*(ignored|skipped)")
def test_trailing_commas_and_rows_of_units_or_totals(name, content, tmp_path):
    (tmp_path / name).write_text(content, encoding="utf-8")
    assert {e.name: e.family().definition for e in read_entries(tmp_path / name, {}, None)} == EXPECTED


def test_a_stray_byte_leaves_the_rest_of_its_line_in_utf_8(tmp_path):
    (tmp_path / "a.csv").write_bytes("name,family\nZo@,y = λ*x²\n".encode().replace(b"Zo@", b"Zo\xeb"))
    with pytest.warns(UserWarning, match="is not UTF-8"):
        (entry,) = read_entries(tmp_path / "a.csv", {}, None)
    assert (entry.name, entry.source) == ("Zoë", ("y = λ*x²",))


def test_a_comma_inside_a_json_string_stays(tmp_path):
    (tmp_path / "a.jsonl").write_text('{"name": "a,] \\",}", "family": "y = a",}')
    assert [entry.name for entry in read_entries(tmp_path / "a.jsonl", {}, None)] == ['a,] ",}']
