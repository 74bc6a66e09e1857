"""Quartics."""

from ..entries import Classic, Known, Part

ENTRIES = [
    # At a = 0 the equation keeps the origin inside the circle, and the parametrization does not.
    Classic(
        "limacon",
        whole=[
            "(x^2 + y^2 - a*x)^2 = x^2 + y^2",
            "x = (1 + a*cos(t))*cos(t); y = (1 + a*cos(t))*sin(t)",
            "abs(x^2 + y^2 - a*x) = sqrt(x^2 + y^2)",
        ],
        traced=["r = 1 + a*cos(θ)", "r = a*cos(θ) - 1"],
        members={
            "2": Known(branch_points=[4], inflections=0),
            "1": Known(cusps=1, inflections=0),
            "3/4": Known(inflections=2, isolated=["0, 0"]),
            "1/2": Known(inflections=0, isolated=["0, 0"]),
        },
        critical=["-1", "1"],
        degenerate=lambda a: a == 0,
    ),
    Classic(
        "cardioid",
        whole=[
            "(x^2 + y^2 + 2*a*x)^2 = 4*a^2*(x^2 + y^2)",
            "x = a*(2*cos(t) - cos(2*t) - 1); y = a*(2*sin(t) - sin(2*t))",
            "x^2 + y^2 + 2*a*x = 2*abs(a)*sqrt(x^2 + y^2)",
        ],
        traced=["r = 2*a*(1 - cos(θ))"],
        members={"1": Known(cusps=1, inflections=0), "-1": Known(cusps=1, inflections=0)},
        critical=["0"],
        degenerate=lambda a: a == 0,
    ),
    Classic(
        "nicomedes",
        whole=["(x - 1)^2*(x^2 + y^2) = a^2*x^2", "x = 1 + a*cos(t); y = tan(t) + a*sin(t)"],
        traced=["r = sec(θ) + a"],
        parts=[
            Part(
                ["r = sec(θ) + a; -90° <= θ <= 90°", "x = 1 + a/sqrt(1 + t^2); y = t + a*t/sqrt(1 + t^2)"],
                Known(ends=2, inflections=2),
            )
        ],
        members={
            "2": Known(components=2, ends=4, branch_points=[4], inflections=2),
            "1": Known(components=2, ends=4, cusps=1, inflections=2),
            "1/2": Known(components=2, ends=4, inflections=4, isolated=["0, 0"]),
        },
        critical=["-1", "0", "1"],
        degenerate=lambda a: a == 0,
    ),
    # The inflections at the node are no marks, since a mark has two half-branches.
    Classic(
        "bernoulli",
        whole=[
            "(x^2 + y^2)^2 = 2*a^2*(x^2 - y^2)",
            "x = a*sqrt(2)*cos(t)/(1 + sin(t)^2); y = a*sqrt(2)*sin(t)*cos(t)/(1 + sin(t)^2)",
            "sqrt((x - a)^2 + y^2)*sqrt((x + a)^2 + y^2) = a^2",
        ],
        traced=["r = a*sqrt(2*cos(2*θ))"],
        members={"2": Known(branch_points=[4], inflections=0)},
        critical=["0"],
        degenerate=lambda a: a == 0,
    ),
    Classic(
        "gerono",
        whole=["x^4 = x^2 - y^2", "x = cos(t); y = sin(2*t)/2", "|y| = |x|*sqrt(1 - x^2)"],
        traced=["r = sqrt(cos(2*θ))*sec(θ)^2"],
        parts=[
            Part(
                ["y = x*sqrt(1 - x^2)", "x = cos(t); y = sin(2*t)/2; 0° <= t <= 180°"],
                Known(tips=2, inflections=1),
            )
        ],
        members={"": Known(branch_points=[4], inflections=0)},
    ),
    Classic(
        "cassini",
        whole=[
            "(x^2 + y^2)^2 - 2*(x^2 - y^2) + 1 = a^4",
            "sqrt((x - 1)^2 + y^2)*sqrt((x + 1)^2 + y^2) = a^2",
            "|y| = sqrt(sqrt(4*x^2 + a^4) - x^2 - 1)",
        ],
        members={
            "6/5": Known(inflections=4),
            "1": Known(branch_points=[4], inflections=0),
            "1/2": Known(components=2, inflections=0),
            "sqrt(2)": Known(inflections=0),
            "0": Known(components=0, isolated=["-1, 0", "1, 0"]),
        },
        critical=["-1", "0", "1"],
    ),
    Classic(
        "cassini-peanut",
        whole=["(x^2 + y^2)^2 - 2*(x^2 - y^2) = 1"],
        traced=["r = sqrt(cos(2*θ) + sqrt(2 - sin(2*θ)^2))"],
        members={"": Known(inflections=4)},
    ),
    Classic(
        "hippopede",
        whole=["(x^2 + y^2)^2 = x^2 + a*y^2", "x^2 + y^2 = sqrt(x^2 + a*y^2)"],
        traced=["r = sqrt(cos(θ)^2 + a*sin(θ)^2)"],
        members={
            "1/4": Known(inflections=4, isolated=["0, 0"]),
            "1": Known(inflections=0, isolated=["0, 0"]),
            "0": Known(branch_points=[4], inflections=0),
            "-1": Known(branch_points=[4], inflections=0),
        },
        critical=["0"],
    ),
    Classic(
        "kappa",
        whole=["x^2*(x^2 + y^2) = a^2*y^2", "x = a*sin(t); y = a*sin(t)*tan(t)"],
        traced=["r = a*tan(θ)", "|y| = x^2/sqrt(a^2 - x^2)"],
        members={"2": Known(ends=4, branch_points=[4], inflections=0)},
        critical=["0"],
        degenerate=lambda a: a == 0,
    ),
    Classic(
        "kampyle",
        whole=["x^4 = a^2*(x^2 + y^2)", "x = a*sec(t); y = a*tan(t)*sec(t)", "x^2 = abs(a)*sqrt(x^2 + y^2)"],
        traced=["r = a*sec(θ)^2"],
        members={"1": Known(components=2, ends=4, inflections=4, isolated=["0, 0"])},
        critical=["0"],
        degenerate=lambda a: a == 0,
    ),
    Classic(
        "bicorn",
        whole=["y^2*(1 - x^2) = (x^2 + 2*y - 1)^2", "x = sin(t); y = cos(t)^2*(2 + cos(t))/(3 + sin(t)^2)"],
        parts=[
            Part(
                [
                    "y = (1 - x^2)/(2 - sqrt(1 - x^2))",
                    "x = sin(t); y = cos(t)^2/(2 - cos(t)); -90° <= t <= 90°",
                ],
                Known(tips=2),
            )
        ],
        members={"": Known(cusps=2)},
    ),
    Classic(
        "piriform",
        whole=[
            "y^2 = x^3*(a - x)",
            "x = a*(1 + sin(t))/2; y = a^2*cos(t)*(1 + sin(t))/4",
            "|y| = sqrt(x^3*(a - x))",
        ],
        members={"2": Known(cusps=1, inflections=2)},
        critical=["0"],
        degenerate=lambda a: a == 0,
    ),
    # At a = 0 the polar form has the origin, from θ = ±π/2 alone. At a = ±1 it lacks the lines y = ±x.
    Classic(
        "devil",
        whole=[
            "y^2*(y^2 - a^2) = x^2*(x^2 - 1)",
            "r = sqrt((a^2*sin(θ)^2 - cos(θ)^2)/(sin(θ)^2 - cos(θ)^2))",
        ],
        members={
            "1/2": Known(components=3, ends=4, branch_points=[4]),
            "0": Known(components=2, ends=4, isolated=["0, 0"]),
        },
        critical=["-1", "0", "1"],
        degenerate=lambda a: a * a == 1,
    ),
    Classic(
        "bullet-nose",
        whole=["y^2 - x^2 = x^2*y^2", "1/x^2 - 1/y^2 = 1", "x = cos(t); y = cot(t)"],
        traced=["|y| = |x|/sqrt(1 - x^2)"],
        members={"": Known(ends=4, branch_points=[4], inflections=0)},
    ),
    Classic(
        "cruciform",
        whole=["x^2*y^2 = x^2 + y^2", "1/x^2 + 1/y^2 = 1", "x = sec(t); y = csc(t)"],
        traced=["r = 2*csc(2*θ)", "|y| = |x|/sqrt(x^2 - 1)"],
        members={"": Known(components=4, ends=8, inflections=0, isolated=["0, 0"])},
    ),
    Classic(
        "deltoid",
        whole=[
            "(x^2 + y^2)^2 + 18*(x^2 + y^2) - 27 = 8*(x^3 - 3*x*y^2)",
            "x = 2*cos(t) + cos(2*t); y = 2*sin(t) - sin(2*t)",
        ],
        members={"": Known(cusps=3, inflections=0)},
    ),
    # One double point is at cos t = 1/a, where x = 4/a - a. It is isolated for |a| < 1.
    Classic(
        "hypotrochoid",
        whole=["x = 2*cos(t) + a*cos(2*t); y = 2*sin(t) - a*sin(2*t)"],
        members={
            "3/2": Known(branch_points=[4, 4, 4], inflections=0),
            "2": Known(branch_points=[6], inflections=0),
            "1": Known(cusps=3, inflections=0),
            "4/5": Known(
                inflections=6, isolated=["21/5, 0", "-21/10, 21*sqrt(3)/10", "-21/10, -21*sqrt(3)/10"]
            ),
        },
        critical=["-2", "-1", "0", "1", "2"],
    ),
    Classic(
        "trifolium",
        whole=["(x^2 + y^2)^2 = a*(x^3 - 3*x*y^2)", "x = a*cos(3*t)*cos(t); y = a*cos(3*t)*sin(t)"],
        traced=["r = a*cos(3*θ)", "r = a*cos(3*θ); 0° <= θ <= 180°"],
        members={"2": Known(branch_points=[6], inflections=0)},
        critical=["0"],
        degenerate=lambda a: a == 0,
    ),
    Classic(
        "bifolium",
        whole=[
            "(x^2 + y^2)^2 = 4*x^2*y",
            "x = 4*t/(1 + t^2)^2; y = 4*t^2/(1 + t^2)^2",
            "x^2 + y^2 = 2*|x|*sqrt(y)",
        ],
        traced=["r = 4*sin(θ)*cos(θ)^2"],
        members={"": Known(branch_points=[4])},
    ),
    Classic(
        "kepler-egg",
        whole=["(x^2 + y^2)^2 = x^3", "x^2 + y^2 = x^(3/2)", "x = cos(t)^4; y = cos(t)^3*sin(t)"],
        traced=["r = cos(θ)^3"],
        members={"": Known(inflections=0)},
    ),
    Classic(
        "bean",
        whole=[
            "x^4 + x^2*y^2 + y^4 = x*(x^2 + y^2)",
            "x = (1 + t^2)/(1 + t^2 + t^4); y = (t + t^3)/(1 + t^2 + t^4)",
        ],
        traced=["r = cos(θ)/(1 - sin(θ)^2*cos(θ)^2)"],
        members={"": Known()},
    ),
    Classic(
        "bow",
        whole=["x^4 = x^2*y - y^3", "x = t - t^3; y = t^2 - t^4"],
        traced=["r = sin(θ)*cos(2*θ)/cos(θ)^4"],
        members={"": Known(ends=2, branch_points=[6])},
    ),
    # The distances p and q from (0, 0) and (1, 0) have ±p ± 2q = a.
    Classic(
        "cartesian-ovals",
        whole=[
            "(3*x^2 + 3*y^2 - 8*x + 4 - a^2)^2 = 4*a^2*(x^2 + y^2)",
            "abs(3*x^2 + 3*y^2 - 8*x + 4 - a^2) = 2*abs(a)*sqrt(x^2 + y^2)",
        ],
        parts=[Part(["sqrt(x^2 + y^2) + 2*sqrt((x - 1)^2 + y^2) = abs(a)"], Known(inflections=0))],
        members={
            "3": Known(components=2),
            "2": Known(branch_points=[4], inflections=0),
            "1": Known(isolated=["1, 0"]),
        },
        critical=["-2", "-1", "0", "1", "2"],
    ),
    Classic(
        "cartesian-oval-pair",
        whole=["(3*x^2 + 3*y^2 - 8*x - 5)^2 = 36*(x^2 + y^2)"],
        parts=[
            Part(
                [
                    "sqrt(x^2 + y^2) + 2*sqrt((x - 1)^2 + y^2) = 3",
                    "r = (4*cos(θ) - 3 + sqrt((4*cos(θ) - 3)^2 + 15))/3",
                ],
                Known(inflections=0),
            ),
            Part(
                [
                    "2*sqrt((x - 1)^2 + y^2) - sqrt(x^2 + y^2) = 3",
                    "r = (4*cos(θ) - 3 - sqrt((4*cos(θ) - 3)^2 + 15))/3",
                ],
                Known(),
            ),
        ],
        members={"": Known(components=2)},
    ),
    # Sections of the torus with the radii 2 and 1, at the distance a from its axis.
    Classic(
        "spiric",
        whole=["(x^2 + y^2 + a^2 + 3)^2 = 16*(x^2 + a^2)", "(sqrt(x^2 + a^2) - 2)^2 + y^2 = 1"],
        members={
            "3/2": Known(inflections=4),
            "0": Known(components=2, inflections=0),
            "1": Known(branch_points=[4], inflections=0),
            "3": Known(components=0, isolated=["0, 0"]),
        },
        critical=["-3", "-1", "1", "3"],
    ),
    Classic(
        "trott",
        whole=["144*(x^4 + y^4) - 225*(x^2 + y^2) + 350*x^2*y^2 + 81 = 0"],
        members={"": Known(components=4, inflections=8)},
    ),
    Classic(
        "ampersand",
        whole=["(y^2 - x^2)*(x - 1)*(2*x - 3) = 4*(x^2 + y^2 - 2*x)^2"],
        members={"": Known(branch_points=[4, 4, 4])},
    ),
    Classic(
        "lame-quartic",
        whole=["x^4 + y^4 = 1", "|y| = (1 - x^4)^(1/4)"],
        traced=["r = (cos(θ)^4 + sin(θ)^4)^(-1/4)"],
        parts=[
            Part(
                ["x = sqrt(cos(t)); y = sqrt(sin(t))", "x^4 + y^4 = 1; x >= 0; y >= 0"],
                Known(tips=2, inflections=0),
            )
        ],
        members={"": Known(inflections=0)},
    ),
    Classic(
        "granville-egg",
        whole=["x^2*y^2 = (x - 1)*(3 - x)", "x = 2 + cos(t); y = sin(t)/(2 + cos(t))"],
        traced=["|y| = sqrt((x - 1)*(3 - x))/x"],
        members={"": Known()},
    ),
    Classic(
        "kulp",
        whole=["y^2*(1 + x^2) = 1", "x = tan(t); y = cos(t)", "|y| = 1/sqrt(1 + x^2)"],
        members={"": Known(components=2, ends=4, inflections=4)},
    ),
    Classic(
        "besace",
        whole=["(x^2 - a*y)^2 = x^2 - y^2", "x = cos(t) + a*sin(t); y = (cos(t) + a*sin(t))*sin(t)"],
        members={"1": Known(branch_points=[4])},
        critical=[],
    ),
]
