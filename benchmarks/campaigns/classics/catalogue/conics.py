"""Circles, conics and lines."""

from ..entries import Classic, Known, Part

ENTRIES = [
    # At a = 0 the curve is one point, which is traced although it is isolated.
    Classic(
        "circle",
        whole=[
            "x^2 + y^2 = a^2",
            "x = a*cos(t); y = a*sin(t)",
            "x = a*(1 - t^2)/(1 + t^2); y = 2*a*t/(1 + t^2)",
            "sqrt(x^2 + y^2) = abs(a)",
        ],
        traced=["r = a; 0° <= θ <= 360°"],
        parts=[
            Part(
                ["y = sqrt(a^2 - x^2)", "x^2 + y^2 = a^2; y >= 0", "r = abs(a); 0° <= θ <= 180°"],
                Known(tips=2, inflections=0),
            )
        ],
        members={"2": Known(inflections=0)},
        critical=["0"],
        degenerate=lambda a: a == 0,
    ),
    Classic(
        "circle-through-pole",
        whole=["x^2 + y^2 = 2*a*x", "x = a + a*cos(t); y = a*sin(t)"],
        traced=["r = 2*a*cos(θ)", "r = 2*a*cos(θ); 0° <= θ <= 180°"],
        members={"1": Known(inflections=0)},
        critical=["0"],
        degenerate=lambda a: a == 0,
    ),
    Classic(
        "apollonius",
        whole=[
            "(x - 1)^2 + y^2 = a^2*((x + 1)^2 + y^2)",
            "sqrt((x - 1)^2 + y^2) = abs(a)*sqrt((x + 1)^2 + y^2)",
        ],
        members={
            "1/2": Known(inflections=0),
            "1": Known(ends=2, inflections=0),
            "0": Known(components=0, isolated=["1, 0"]),
        },
        critical=["-1", "0", "1"],
    ),
    Classic(
        "ellipse",
        whole=[
            "x^2/25 + y^2/9 = 1",
            "x = 5*cos(t); y = 3*sin(t)",
            "sqrt((x - 4)^2 + y^2) + sqrt((x + 4)^2 + y^2) = 10",
        ],
        traced=["r = 15/sqrt(9*cos(θ)^2 + 25*sin(θ)^2)"],
        parts=[
            Part(
                ["x = 5*cos(t); y = 3*sin(t); 90° <= t <= 270°", "x = -5*sqrt(1 - y^2/9)"],
                Known(tips=2, inflections=0),
            )
        ],
        members={"": Known(inflections=0)},
    ),
    Classic(
        "hyperbola",
        whole=[
            "x^2/9 - y^2/16 = 1",
            "x = 3*sec(t); y = 4*tan(t)",
            "x = 3*(t + 1/t)/2; y = 2*(t - 1/t)",
            "abs(sqrt((x + 5)^2 + y^2) - sqrt((x - 5)^2 + y^2)) = 6",
        ],
        traced=["r = 12/sqrt(16*cos(θ)^2 - 9*sin(θ)^2)"],
        parts=[
            Part(
                [
                    "sqrt((x + 5)^2 + y^2) - sqrt((x - 5)^2 + y^2) = 6",
                    "x = 3*sqrt(1 + t^2); y = 4*t",
                    "x = 3*sec(t); y = 4*tan(t); -90° <= t <= 90°",
                ],
                Known(ends=2, inflections=0),
            )
        ],
        members={"": Known(components=2, ends=4, inflections=0)},
    ),
    Classic(
        "rectangular-hyperbola",
        whole=["x*y = a", "y = a/x", "x = t; y = a/t"],
        traced=["r = sqrt(2*a/sin(2*θ))"],
        members={"1": Known(components=2, ends=4, inflections=0)},
        critical=["0"],
        degenerate=lambda a: a == 0,
    ),
    Classic(
        "parabola",
        whole=["y^2 = 4*a*x", "x = a*t^2; y = 2*a*t", "sqrt((x - a)^2 + y^2) = abs(x + a)"],
        traced=["r = 4*a*cos(θ)/sin(θ)^2"],
        parts=[Part(["y = 2*sqrt(a*x)", "y^2 = 4*a*x; y >= 0"], Known(ends=1, tips=1, inflections=0))],
        members={"1": Known(ends=2, inflections=0)},
        critical=[],
        degenerate=lambda a: a == 0,
    ),
    # The focus is the origin, and a is the eccentricity.
    Classic(
        "focal-conics",
        whole=[
            "x^2 + y^2 = (1 - a*x)^2",
            "sqrt(x^2 + y^2) = abs(1 - a*x)",
            "x = cos(t)/(1 + a*cos(t)); y = sin(t)/(1 + a*cos(t))",
        ],
        traced=["r = 1/(1 + a*cos(θ))"],
        parts=[
            Part(
                ["sqrt(x^2 + y^2) = 1 - a*x", "x^2 + y^2 = (1 - a*x)^2; a*x <= 1"],
                Known(ends=2, inflections=0),
            )
        ],
        members={
            "2": Known(components=2, ends=4, inflections=0),
            "1": Known(ends=2, inflections=0),
            "1/2": Known(inflections=0),
        },
        critical=["-1", "1"],
    ),
    Classic(
        "confocal-conics",
        whole=[
            "(a - 1)*x^2 + a*y^2 = a*(a - 1)",
            "x^2/a + y^2/(a - 1) = 1",
            "abs(y) = sqrt((a - 1)*(1 - x^2/a))",
        ],
        members={
            "2": Known(inflections=0),
            "1/2": Known(components=2, ends=4, inflections=0),
            "-1": Known(components=0),
        },
        critical=["0", "1"],
        degenerate=lambda a: a in (0, 1),
    ),
    Classic(
        "lame-parabola",
        whole=["(x - y)^2 - 2*(x + y) + 1 = 0", "x = t^2; y = (1 - t)^2"],
        parts=[
            Part(
                [
                    "sqrt(x) + sqrt(y) = 1",
                    "x = cos(t)^4; y = sin(t)^4; 0° <= t <= 360°",
                    "x = t^2; y = (1 - t)^2; 0 <= t <= 1",
                    "r = 1/(sqrt(cos(θ)) + sqrt(sin(θ)))^2",
                ],
                Known(tips=2, inflections=0),
            )
        ],
        members={"": Known(ends=2, inflections=0)},
    ),
    Classic(
        "lame-square",
        whole=["((x + y)^2 - a^2)*((x - y)^2 - a^2) = 0"],
        parts=[
            Part(
                [
                    "|x| + |y| = abs(a)",
                    "r = a/(|cos(θ)| + |sin(θ)|)",
                    "x = a*cos(t)*|cos(t)|; y = a*sin(t)*|sin(t)|",
                ],
                Known(inflections=0),
            )
        ],
        members={"2": Known(ends=8, branch_points=[4, 4, 4, 4], inflections=0)},
        critical=["0"],
    ),
]
