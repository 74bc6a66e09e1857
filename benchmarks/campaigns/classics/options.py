"""Checks of the forms of an answer: text, other systems, passages, pictures and pages."""

from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from .entries import Classic
from .shapes import MARKED
from .trial import Trial
from .ways import Way

_FORMATS = ["text", "latex", "maple", "mathematica", "sage"]
#: How each kind of file begins.
_OPENINGS = {"svg": b"<", "png": b"\x89PNG", "pdf": b"%PDF", "tikz": (b"%", b"\\"), "html": b"<"}
#: How many commands of an entry are drawn.
_DRAWN = 2
_PICTURES = ["svg", "png", "pdf", "tikz"]
_FIGURE_OPTIONS = [
    [],
    ["--window", "-2", "3", "-2", "2"],
    ["--width", "12cm"],
    ["--no-insets", "--no-legend"],
]


def _commands(classic: Classic, way: Way, random: Random) -> list[list[str]]:
    """The commands that apply to a way, with some of their options."""
    member = classic.settings(random.choice(list(classic.members)))
    marks = random.choice([(), MARKED])
    commands = [
        ["topology", *way.words, *member, *marks, "--proof"],
        ["intersect", way.with_range, "y = x", *member],
    ]
    if len(classic.parameters) == 1:
        commands.append(["shapes", *way.words, *marks])
        commands.append(["critical", *way.words, *marks, "--minimal"])
        commands.append(["topology", *way.words, *marks, "--at", "0"])
    if len(classic.parameters) == 2:
        commands.append(["diagram", *way.words, *marks])
        commands.append(["diagram", *way.words, "--range", "0", "inf", "--range", "-1", "2", "--proof"])
    return commands


def _check_file(trial: Trial, words: list[str], flag: str, suffix: str, options: list[str]) -> None:
    """A command writes the file, and prints what it prints without one."""
    plain = trial.text(*words)
    with TemporaryDirectory() as folder:
        file = Path(folder, f"curve.{suffix}")
        printed = trial.text(*words, flag, str(file), *options)
        is_written = file.exists() and file.read_bytes().startswith(_OPENINGS[suffix])
        trial.expect(is_written, "files written", "there is no such file, or it is of another kind")
    trial.expect_equal(printed, plain, "answers beside a file", "the command alone")


def _check_passages(trial: Trial, way: Way, settings: list[str]) -> None:
    """Some t reaches each singular point of a trace, unless the range is open there."""
    words = ["topology", *way.words, *settings, *MARKED, "--passages"]
    trial.text(*words)
    points = trial.document(*words)["shape"]["singular_points"]
    unreached = [(point["x"], point["y"]) for point in points if not point["passages"]]
    # A fraction in t comes to one point only in the limit. A full turn has no such gap.
    trial.expect(len(unreached) <= (not way.has_angle), "lists of passages", f"none reaches {unreached}")


def check_options(classic: Classic, trial: Trial) -> None:
    """Every way goes through the forms of text. Pictures are slow, so some seeded commands are drawn."""
    random = Random(classic.name)
    drawable = []
    for way in classic.ways:
        commands = _commands(classic, way, random)
        for words in commands:
            formats = [*_FORMATS, "latex-table"] if words[0] == "shapes" else _FORMATS
            with trial.step():
                trial.text(*words, "--format", random.choice(formats), "--digits", random.choice(["3", "40"]))
        drawable += [(way, words) for words in commands]
        if (way.is_polar or way.is_parametric) and not (way.is_whole_parametrization or way.has_roots):
            with trial.step():
                _check_passages(trial, way, classic.settings(classic.first_member))
    for way, words in random.sample(drawable, _DRAWN):
        options = [] if words[0] == "critical" else random.choice(_FIGURE_OPTIONS)
        if words[0] in ("topology", "shapes") and not way.is_rational_and_whole:
            options = [*options, "--rest"]
        with trial.step():
            _check_file(trial, words, "--plot", random.choice(_PICTURES), options)
    pages = [words for _, words in drawable if words[0] in ("shapes", "diagram")]
    if pages:
        with trial.step():
            _check_file(trial, random.choice(pages), "--html", "html", [])
