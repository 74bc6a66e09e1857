"""Families with two parameters."""

from ..entries import Classic, Known

ENTRIES = [
    Classic(
        "ellipses",
        whole=["b^2*x^2 + a^2*y^2 = a^2*b^2", "x = a*cos(t); y = b*sin(t)"],
        members={"2, 1": Known(inflections=0)},
        degenerate=lambda a, b: a * b == 0,
    ),
    Classic(
        "conics",
        whole=["x^2 + y^2 = (b - a*x)^2", "sqrt(x^2 + y^2) = abs(b - a*x)"],
        traced=["r = b/(1 + a*cos(θ))"],
        members={"1/2, 1": Known(inflections=0), "1, 2": Known(ends=2, inflections=0)},
        degenerate=lambda a, b: b == 0,
    ),
    Classic(
        "weierstrass",
        whole=["y^2 = x^3 + a*x + b", "|y| = sqrt(x^3 + a*x + b)"],
        members={
            "-1, 0": Known(components=2, ends=2, inflections=2),
            "-3, 2": Known(ends=2, branch_points=[4], inflections=0),
            "-3, -2": Known(ends=2, inflections=2, isolated=["-1, 0"]),
        },
    ),
    Classic(
        "serpentines",
        whole=["x^2*y + a^2*y = a*b*x", "x = a*cot(t); y = b*sin(t)*cos(t)"],
        members={"1, 2": Known(ends=2, inflections=3)},
        degenerate=lambda a, b: a == 0,
    ),
    Classic(
        "sluze-cubics",
        whole=["(x - a)*(x^2 + y^2) = b*x^2", "x = a + b/(1 + t^2); y = a*t + b*t/(1 + t^2)"],
        traced=["r = a*sec(θ) + b*cos(θ)"],
        members={
            "1, -2": Known(ends=2, branch_points=[4], inflections=0),
            "2, -2": Known(ends=2, cusps=1, inflections=0),
        },
        degenerate=lambda a, b: a * b == 0,
    ),
    Classic(
        "limacons",
        whole=[
            "(x^2 + y^2 - a*x)^2 = b^2*(x^2 + y^2)",
            "x = (b + a*cos(t))*cos(t); y = (b + a*cos(t))*sin(t)",
        ],
        traced=["r = b + a*cos(θ)"],
        members={
            "2, 1": Known(branch_points=[4], inflections=0),
            "2, 3": Known(inflections=2, isolated=["0, 0"]),
        },
        degenerate=lambda a, b: a == 0,
    ),
    Classic(
        "conchoids",
        whole=["(x - a)^2*(x^2 + y^2) = b^2*x^2", "x = a + b*cos(t); y = a*tan(t) + b*sin(t)"],
        traced=["r = a*sec(θ) + b"],
        members={"1, 3": Known(components=2, ends=4, branch_points=[4], inflections=2)},
        degenerate=lambda a, b: a * b == 0,
    ),
    Classic(
        "cassinians",
        whole=[
            "(x^2 + y^2)^2 - 2*a^2*(x^2 - y^2) + a^4 = b^4",
            "sqrt((x - a)^2 + y^2)*sqrt((x + a)^2 + y^2) = b^2",
        ],
        members={"2, 2": Known(branch_points=[4], inflections=0), "2, 1": Known(components=2, inflections=0)},
    ),
    # Where the larger of a and b is 0, the polar form has the origin as an isolated point too.
    Classic(
        "booth",
        whole=["(x^2 + y^2)^2 = a*x^2 + b*y^2"],
        traced=["r = sqrt(a*cos(θ)^2 + b*sin(θ)^2)"],
        members={
            "4, 1": Known(inflections=4, isolated=["0, 0"]),
            "1, -2": Known(branch_points=[4], inflections=0),
        },
        degenerate=lambda a, b: max(a, b) == 0,
    ),
    Classic(
        "hypotrochoids",
        whole=["x = a*cos(t) + b*cos(2*t); y = a*sin(t) - b*sin(2*t)"],
        members={"2, 1": Known(cusps=3, inflections=0), "1, 1": Known(branch_points=[6], inflections=0)},
        degenerate=lambda a, b: a == b == 0,
    ),
]
