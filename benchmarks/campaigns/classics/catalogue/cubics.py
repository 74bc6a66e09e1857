"""Cubics. One with a node or a cusp has one real flex, and any other has three; some lie at infinity."""

from ..entries import Classic, Known, Part

ENTRIES = [
    # At a = 0 the equation gives a line, and the other ways a point. So it is for most scale factors.
    Classic(
        "folium",
        whole=["x^3 + y^3 = 3*a*x*y", "x = 3*a*t/(1 + t^3); y = 3*a*t^2/(1 + t^3)"],
        traced=["r = 3*a*sin(θ)*cos(θ)/(sin(θ)^3 + cos(θ)^3)"],
        parts=[
            Part(
                [
                    "x = 3*a*t/(1 + t^3); y = 3*a*t^2/(1 + t^3); t >= 0",
                    "x^3 + y^3 = 3*a*x*y; a*x >= 0; a*y >= 0",
                ],
                Known(inflections=0),
            )
        ],
        members={"1": Known(ends=2, branch_points=[4], inflections=0)},
        critical=["0"],
        degenerate=lambda a: a == 0,
    ),
    Classic(
        "cissoid",
        whole=[
            "y^2*(2*a - x) = x^3",
            "x = 2*a*t^2/(1 + t^2); y = 2*a*t^3/(1 + t^2)",
            "x = 2*a*sin(t)^2; y = 2*a*sin(t)^2*tan(t)",
        ],
        traced=["r = 2*a*sin(θ)*tan(θ)", "r = 2*a*(sec(θ) - cos(θ))", "|y| = sqrt(x^3/(2*a - x))"],
        members={"1": Known(ends=2, cusps=1, inflections=0)},
        critical=[],
        degenerate=lambda a: a == 0,
    ),
    Classic(
        "strophoid",
        whole=["y^2*(a - x) = x^2*(a + x)", "x = a*(t^2 - 1)/(t^2 + 1); y = a*t*(t^2 - 1)/(t^2 + 1)"],
        traced=["r = -a*cos(2*θ)*sec(θ)", "|y| = |x|*sqrt((a + x)/(a - x))"],
        members={"1": Known(ends=2, branch_points=[4], inflections=0)},
        critical=["0"],
        degenerate=lambda a: a == 0,
    ),
    Classic(
        "oblique-strophoid",
        whole=["(x^2 + y^2)*(x - y) = x^2 - 2*x*y - y^2"],
        traced=[
            "r = cos(θ) + sin(θ) - sin(2*θ)/(cos(θ) - sin(θ))",
            "r = (cos(2*θ) - sin(2*θ))/(cos(θ) - sin(θ))",
        ],
        members={"": Known(ends=2, branch_points=[4], inflections=1)},
    ),
    Classic(
        "maclaurin-trisectrix",
        whole=[
            "2*x*(x^2 + y^2) = a*(3*x^2 - y^2)",
            "x = a*(3 - t^2)/(2*(1 + t^2)); y = a*t*(3 - t^2)/(2*(1 + t^2))",
        ],
        traced=["r = a*sin(3*θ)/sin(2*θ)", "r = a*(4*cos(θ) - sec(θ))/2"],
        members={"2": Known(ends=2, branch_points=[4], inflections=0)},
        critical=["0"],
        degenerate=lambda a: a == 0,
    ),
    Classic(
        "tschirnhausen",
        whole=[
            "27*a*y^2 = (a - x)*(x + 8*a)^2",
            "x = a*(1 - 3*t^2); y = a*t*(3 - t^2)",
            "x = a*cos(3*t)/cos(t)^3; y = a*sin(3*t)/cos(t)^3",
        ],
        members={"1/2": Known(ends=2, branch_points=[4], inflections=0)},
        critical=["0"],
        degenerate=lambda a: a == 0,
    ),
    Classic(
        "witch",
        whole=[
            "y*(x^2 + 4*a^2) = 8*a^3",
            "y = 8*a^3/(x^2 + 4*a^2)",
            "x = 2*a*t; y = 2*a/(1 + t^2)",
            "x = 2*a*cot(t); y = a*(1 - cos(2*t))",
        ],
        traced=["|x| = 2*abs(a)*sqrt((2*a - y)/y)"],
        members={"1": Known(ends=2, inflections=2)},
        critical=["0"],
        degenerate=lambda a: a == 0,
    ),
    Classic(
        "serpentine",
        whole=["x^2*y + y = a*x", "y = a*x/(x^2 + 1)", "x = cot(t); y = a*sin(t)*cos(t)"],
        members={"3": Known(ends=2, inflections=3), "0": Known(ends=2, inflections=0)},
        critical=[],
    ),
    Classic(
        "semicubical-parabola",
        whole=["y^2 = a*x^3", "x = t^2/a; y = t^3/a", "|y| = sqrt(a*x^3)", "cbrt(a)*x = y^(2/3)"],
        traced=["r = tan(θ)^2*sec(θ)/a"],
        members={"1": Known(ends=2, cusps=1, inflections=0)},
        critical=[],
        degenerate=lambda a: a == 0,
    ),
    Classic(
        "cubical-parabola",
        whole=["y = x^3 - a*x", "x = t; y = t^3 - a*t", "x = cbrt(y + a*x)"],
        members={"1": Known(ends=2, inflections=1), "0": Known(ends=2, inflections=1)},
        critical=[],
    ),
    # At a = 0 the equation keeps the origin beside the line, and the parametrization does not.
    Classic(
        "sluze-conchoid",
        whole=["(x - 1)*(x^2 + y^2) = a*x^2", "x = 1 + a/(1 + t^2); y = t + a*t/(1 + t^2)"],
        traced=["r = sec(θ) + a*cos(θ)"],
        members={
            "1": Known(ends=2, inflections=2, isolated=["0, 0"]),
            "-1": Known(ends=2, cusps=1, inflections=0),
            "-4": Known(ends=2, branch_points=[4], inflections=0),
        },
        critical=["-1"],
        degenerate=lambda a: a == 0,
    ),
    Classic(
        "trident",
        whole=["x*y = x^3 + a", "y = x^2 + a/x", "x = t; y = t^2 + a/t"],
        members={"1": Known(components=2, ends=4, inflections=1)},
        critical=["0"],
        degenerate=lambda a: a == 0,
    ),
    Classic(
        "diverging-parabola",
        whole=["y^2 = x^2*(x + a)", "x = t^2 - a; y = t^3 - a*t", "|y| = sqrt(x^2*(x + a))"],
        traced=["|y| = |x|*sqrt(x + a)", "r = (tan(θ)^2 - a)*sec(θ)"],
        members={
            "1": Known(ends=2, branch_points=[4], inflections=0),
            "0": Known(ends=2, cusps=1, inflections=0),
            "-1": Known(ends=2, inflections=2, isolated=["0, 0"]),
        },
        critical=["0"],
    ),
    Classic(
        "mordell",
        whole=["y^2 = x^3 + a", "|y| = sqrt(x^3 + a)", "x = cbrt(y^2 - a)"],
        members={"1": Known(ends=2, inflections=2), "-1": Known(ends=2, inflections=2)},
        critical=[],
    ),
    # At a = 0 the equation gives a circle and a line, and the other ways only the circle.
    Classic(
        "ophiuride",
        whole=["x*(x^2 + y^2) = y*(a*y - x)", "x = t*(a*t - 1)/(1 + t^2); y = t^2*(a*t - 1)/(1 + t^2)"],
        traced=["r = (a*sin(θ) - cos(θ))*tan(θ)"],
        members={"2": Known(ends=2, branch_points=[4], inflections=1)},
        critical=["0"],
        degenerate=lambda a: a == 0,
    ),
    Classic(
        "duplicatrix",
        whole=["x^3 = x^2 + y^2", "x = 1 + t^2; y = t + t^3", "x = cbrt(x^2 + y^2)"],
        traced=["r = sec(θ)^3"],
        members={"": Known(ends=2, inflections=2, isolated=["0, 0"])},
    ),
    Classic(
        "lame-cubic",
        whole=["x^3 + y^3 = 1", "y = cbrt(1 - x^3)"],
        traced=["r = 1/cbrt(cos(θ)^3 + sin(θ)^3)"],
        parts=[
            Part(
                ["x = cos(t)^(2/3); y = sin(t)^(2/3)", "x^3 + y^3 = 1; x >= 0; y >= 0"],
                Known(tips=2, inflections=0),
            )
        ],
        members={"": Known(ends=2, inflections=2)},
    ),
    Classic(
        "longchamps-trisectrix",
        whole=["x*(x^2 - 3*y^2) = x^2 + y^2", "x = cos(t)/cos(3*t); y = sin(t)/cos(3*t)"],
        traced=["r = sec(3*θ)"],
        members={"": Known(components=3, ends=6, inflections=0, isolated=["0, 0"])},
    ),
    Classic(
        "humbert",
        whole=["x^3 - 3*x*y^2 = a"],
        traced=["r = cbrt(a/cos(3*θ))", "|y| = sqrt((x^3 - a)/(3*x))"],
        members={"1": Known(components=3, ends=6, inflections=0)},
        critical=["0"],
        degenerate=lambda a: a == 0,
    ),
]
