"""No --format drops a part of the answer that was asked for, or that changes its meaning, in silence."""

import shlex

import pytest

from flintalg.cli.host import main

pytestmark = pytest.mark.filterwarnings("always")


@pytest.mark.parametrize(
    ("command", "warning"),
    [
        ("quartic 'z^4 - 1' --steps --format latex", "what --steps asks for"),
        ("intersect 'x^2 + y^2 = 25' 'x*y = 12' --steps --format sage", "what --steps asks for"),
        ("diagram 'y^2 = a*x^2 + b' --open --locate 1 1 --format maple", "what --locate asks for"),
        ("topology --path 'M 0 0 H 1' --passages --format maple", "what --passages asks for"),
        ("flexes 'y^2 = x^3 - x' --region '[0,2]x[0,1]' --format maple", "what --region asks for"),
        ("flexes 'y^2 = x^3 - x' --flex 1 --format maple", "what --flex asks for"),
        ("topology 'a*x' --at 0 --format mathematica", "that the member is the whole plane"),
        ("invert 'x*(y - x^2 - 1)' --center 1 0 --pedal --format maple", "straight lines are left out"),
        (
            "near-factor x^2+y^2+z^2+1 --degrees 1 1 --error-degree 2 --method structured --format sage",
            "may not be the least",
        ),
    ],
)
def test_what_is_left_out_is_named(command, warning, capsys):
    assert main(shlex.split(command)) == 0
    assert warning in capsys.readouterr().err


@pytest.mark.parametrize("system", ["maple", "mathematica", "sage"])
def test_the_imaginary_unit_is_no_name(system, capsys):
    assert main(["parametrize", "x^2 + y^2 + 1", "--over", "C", "--format", system]) == 0
    out, err = capsys.readouterr()
    assert "I*t" in out and not err
    assert main(["offset", "y = x^2", "--family", "--parameter", "I", "--format", system]) == 2
    assert "I has a meaning of its own" in capsys.readouterr().err
