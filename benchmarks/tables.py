"""Numbers and tables as every benchmark and campaign prints them."""


def figure(value: float) -> str:
    """Three significant digits, without an exponent."""
    return f"{value:.0f}" if value >= 100 else f"{float(f'{value:.3g}'):g}"


def markdown(header: list[str], body: list[list[str]]) -> str:
    """A Markdown table, followed by an empty line."""
    return "".join(f"| {' | '.join(line)} |\n" for line in [header, ["---"] * len(header), *body])
