"""Python formats a float's exact value, so it is an independent program for those rational numbers."""

from random import Random

from flint import fmpq

from flintalg.algebra.numbers.formatting import formatted, is_numeric

OPTIONS = [
    ["", "", "<", "^", "*>", "0=", "x=", "0<"],
    ["", "+", " ", "-"],
    ["", "z"],
    ["", "#"],
    ["", "0"],
    ["", "1", "8", "9", "10", "11", "30"],
    ["", ",", "_"],
    ["", ".0", ".1", ".2", ".3", ".7", ".25"],
    ["", *"eEfFgG"],
]


def test_every_specification_is_laid_out_as_for_a_float():
    random = Random(0)
    special = [0.0, 0.5, 2.5, 0.125, -0.001, 9.9996, 999.5, 100.0, 0.0001, 0.00009999999, 1e22]
    for _ in range(5000):
        *options, precision, kind = (random.choice(choices) for choices in OPTIONS)
        specification = "".join(options) + (precision if kind else precision or ".4") + kind
        value = random.choice([random.choice(special), random.uniform(-1, 1) * 10 ** random.randint(-8, 12)])
        assert is_numeric(specification)
        assert formatted(fmpq(*value.as_integer_ratio()), specification) == format(value, specification)


def test_percentages_and_the_locale():
    assert formatted(fmpq(1, 3), ".20%") == "33.33333333333333333333%"
    assert formatted(fmpq(2469, 2), "n") == format(1234.5, "n")


def test_a_text_may_be_padded():
    assert not any(map(is_numeric, ["", ">8", "*^12", "10", "s", "d"]))
