"""One polynomial or number from text and objects, and messages that point at the place."""

import codecs
from decimal import Decimal
from fractions import Fraction

import pytest
from flint import fmpq, fmpq_poly, fmpz_poly, nmod_poly

from flintalg import InputError
from flintalg.algebra.polys import rational_ring
from flintalg.reading.files import decode, read_file
from flintalg.reading.readers import read_polynomial, read_rational, read_real

x, y = rational_ring("x", "y").gens()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-x^2", -(x**2)),
        ("2^3^2 x", 512 * x),
        ("2^-1x", x / 2),
        ("x**2y", x**2 * y),
        ("x^1/2", x / 2),
        ("1/2*x", x / 2),
        ("x/2/3", x / 6),
        ("x - y - 1", x - y - 1),
        ("x - -y*-2", x - 2 * y),
        ("xy(x+1)(y-1)", x * y * (x + 1) * (y - 1)),
        ("0.1x + .25 + 2. + 1e3 + 2.5*^-1", x / 10 + fmpq(2005, 2)),
        ("x¹² − 3·y × ½", x**12 - 3 * y / 2),
        ("ｘ＋𝑦", x + y),
        ("x.^2 .* y ./ 4", x**2 * y / 4),
        ("12\\\n34 x", 1234 * x),
        ("sqrt(9/4) x + 8^(2/3)", 3 * x / 2 + 4),
        (r"\frac12 x + \dfrac{y^{10}}{3} \cdot \left(x - 1\right)", x / 2 + y**10 * (x - 1) / 3),
        ("(x^2 - y^2)/(x - y)", x + y),
        ("x^2 == y + 1", x**2 - y - 1),
        ("p(x, y) = x - y", x - y),
        ("x (* twice *) + x  # once", 2 * x),
    ],
)
def test_a_formula_has_its_usual_value(text, expected):
    assert read_polynomial(text, ["x", "y"]) == expected


@pytest.mark.parametrize(
    ("text", "cause", "place"),
    [
        ("x + * y", "expected a number", "* y"),
        ("(x + y", "never closed", "(x + y"),
        ("x + y)", "closes no bracket", ")"),
        ("(x + y]", "expected ')'", "]"),
        ("x +", "the end of the formula", ""),
        ("x = y = 1", "unexpected '='", "= 1"),
        ("x ? y", "unexpected character '?'", "? y"),
        ("x 2", "operator is missing", "2"),
        ("x & y", "unexpected character '&'", "& y"),
        ("1/2x + y", "write (1/2)*x or 1/(2*x)", "x + y"),
        ("y + 0,5x", "decimal comma", ",5x"),
        ("2½x", "write + or *", "½x"),
        ("x³^2", "write brackets", "³^2"),
        ("$b_kx$", "put it in braces", "b_kx$"),
        ("y - x3", "write x^3", "x3"),
        ("y + z", "unknown name z", "z"),
        ("x + х", "neither a plain Latin nor a Greek", "х"),
        ("y + 1/(x - x)", "zero denominator", "/(x - x)"),
        ("y + 1/x", "not a polynomial", "/x"),
        ("y - exp(x)", "function exp", "exp(x)"),
        ("y - sin(x)", "sin is not algebraic", "sin(x)"),
        ("y - 2^x", "exponential", "^x"),
        ("y - sqrt(x)", "root", "sqrt(x)"),
        ("y - sqrt(2) x", "sqrt(2) is irrational", "sqrt(2) x"),
        ("y - π x", "π is an irrational", "π x"),
        ("y < x", "inequality", "< x"),
        (r"y - \int x", r"\int is not supported", r"\int x"),
    ],
)
def test_a_refusal_names_the_cause_and_points_at_it(text, cause, place):
    with pytest.raises(InputError) as caught:
        read_polynomial(f"# a comment\r\n{text}", ["x", "y"])
    message, excerpt, caret = str(caught.value).split("\n")
    assert message.startswith(f"line 2, column {len(text) - len(place) + 1}: ")
    assert cause in message
    assert excerpt[caret.index("^") :] == place


def test_a_message_is_short_and_safe_for_a_terminal():
    with pytest.raises(InputError) as caught:
        read_polynomial("x + " * 500 + "\x07" + " + y" * 500, ["x", "y"])
    assert len(str(caught.value)) < 300
    assert str(caught.value).replace("\n", "").isprintable()


def test_text_is_never_run(tmp_path):
    with pytest.raises(InputError):
        read_polynomial(f"open({str(tmp_path / 'made')!r}, 'w')", ["x"])
    assert not list(tmp_path.iterdir())


def test_any_letter_can_be_a_variable():
    assert read_polynomial("λ^2 - lambda ж", ["λ", "ж"]).to_dict() == {(2, 0): 1, (1, 1): -1}


def test_gaussian_coefficients_are_reduced():
    assert read_polynomial("x/(1 + i) + I^2", ["x"], gaussian=True).to_dict() == {
        (1, 0): fmpq(1, 2),
        (1, 1): fmpq(-1, 2),
        (0, 0): -1,
    }


def test_flint_polynomials_are_matched_by_name():
    Y, X = rational_ring("y", "x").gens()
    assert read_polynomial(Y**2 - X / 3, ["x", "y"]) == y**2 - x / 3
    assert read_polynomial(fmpq_poly([1, 0, 3], 2), ["x", "y"]) == (3 * x**2 + 1) / 2
    with pytest.raises(InputError, match="nmod_poly"):
        read_polynomial(nmod_poly([1, 2], 5), ["x"])


@pytest.mark.parametrize("source", ["-5/4", "−1.25", "-125e-2", Fraction(-5, 4), Decimal("-1.25"), -1.25])
@pytest.mark.filterwarnings("ignore:125e-2")
def test_rational_numbers(source):
    assert read_rational(source) == fmpq(-5, 4)


def test_a_float_is_the_decimal_that_was_typed():
    with pytest.warns(UserWarning, match="exactly 1/10") as caught:
        assert read_rational(0.1) == fmpq(1, 10)
    assert caught[0].filename == __file__


@pytest.mark.parametrize("source", [float("nan"), float("inf"), True, None, "", "sqrt(2)", "a", "1/0"])
def test_what_is_no_rational_number(source):
    with pytest.raises(InputError):
        read_rational(source)


def test_radicals():
    number = read_real("√2 + sqrt(3)")
    assert (number.polynomial, number.index) == (fmpz_poly([1, 0, -10, 0, 1]), 3)
    assert read_real("sqrt(5 + 2 sqrt(6))") == number
    assert read_real(r"\sqrt[3]{2}^3") == 2


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, end):
    assert decode(f"x = t² · a{end}y = t{end}".encode(encoding)) == "x = t² · a\ny = t\n"


@pytest.mark.parametrize("comment", ["# é".encode("cp1252"), "# 表、曲線".encode("cp932")])
@pytest.mark.parametrize("mark", [b"", codecs.BOM_UTF8])
def test_a_comment_in_another_encoding_leaves_the_formula_alone(comment, mark):
    assert read_polynomial(decode(mark + comment + "\nx² − y".encode()), ["x", "y"]) == x**2 - y


def test_files_that_cannot_be_read(tmp_path):
    (tmp_path / "picture").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)))
    for name, cause in ("picture", "not text"), ("absent", "No such file"), (".", "cannot read"):
        with pytest.raises(InputError, match=cause):
            read_file(tmp_path / name)
