"""Curves of degree 5 and more, with the roses and the Lissajous figures."""

from ..entries import Classic, Known, Part

ENTRIES = [
    Classic(
        "astroid",
        whole=[
            "(x^2 + y^2 - a^2)^3 + 27*a^2*x^2*y^2 = 0",
            "x = a*cos(t)^3; y = a*sin(t)^3",
            "x^(2/3) + y^(2/3) = a^(2/3)",
        ],
        members={"1": Known(cusps=4, inflections=0), "2": Known(cusps=4, inflections=0)},
        critical=["0"],
        degenerate=lambda a: a == 0,
    ),
    Classic(
        "ellipse-evolute",
        whole=[
            "(4*x^2 + y^2 - 9)^3 + 972*x^2*y^2 = 0",
            "x = 3*cos(t)^3/2; y = 3*sin(t)^3",
            "(2*x)^(2/3) + y^(2/3) = 3^(2/3)",
        ],
        members={"": Known(cusps=4, inflections=0)},
    ),
    Classic(
        "nephroid",
        whole=[
            "(x^2 + y^2 - 4)^3 = 108*y^2",
            "x = 3*cos(t) - cos(3*t); y = 3*sin(t) - sin(3*t)",
            "x^2 + y^2 - 4 = cbrt(108*y^2)",
        ],
        members={"": Known(cusps=2, inflections=0)},
    ),
    Classic(
        "quadrifolium",
        whole=[
            "(x^2 + y^2)^3 = 4*a^2*x^2*y^2",
            "x = a*sin(2*t)*cos(t); y = a*sin(2*t)*sin(t)",
            "(x^2 + y^2)^(3/2) = 2*abs(a*x*y)",
        ],
        traced=["r = a*sin(2*θ)", "r = a*abs(sin(2*θ))"],
        parts=[
            Part(
                ["r = a*(sin(2*θ) + abs(sin(2*θ)))/2", "(x^2 + y^2)^(3/2) = 2*abs(a)*x*y"],
                Known(branch_points=[4], inflections=0),
            )
        ],
        members={"2": Known(branch_points=[8], inflections=0)},
        critical=["0"],
        degenerate=lambda a: a == 0,
    ),
    Classic(
        "five-petals",
        whole=["(x^2 + y^2)^3 = x^5 - 10*x^3*y^2 + 5*x*y^4", "x = cos(5*t)*cos(t); y = cos(5*t)*sin(t)"],
        traced=["r = cos(5*θ)"],
        parts=[
            Part(["r = cos(5*θ); -18° <= θ <= 18°", "r = cos(5*θ); 162° <= θ <= 198°"], Known(inflections=0))
        ],
        members={"": Known(branch_points=[10], inflections=0)},
    ),
    # The rose r = sin(θ/2), with θ = 2t.
    Classic(
        "durer-folium",
        whole=["(x^2 + y^2)*(1 - 2*x^2 - 2*y^2)^2 = x^2", "x = sin(t)*cos(2*t); y = sin(t)*sin(2*t)"],
        parts=[
            Part(
                ["r = sqrt((1 - cos(θ))/2)", "x = sin(t)*cos(2*t); y = sin(t)*sin(2*t); 0° <= t <= 180°"],
                Known(cusps=1, inflections=0),
            )
        ],
        members={"": Known(branch_points=[4, 4, 4], inflections=0)},
    ),
    # This is r = 4 cos³(θ/3), with θ = 3t.
    Classic(
        "cayley-sextic",
        whole=["4*(x^2 + y^2 - x)^3 = 27*(x^2 + y^2)^2", "x = 4*cos(t)^3*cos(3*t); y = 4*cos(t)^3*sin(3*t)"],
        members={"": Known(branch_points=[4], inflections=0)},
    ),
    # This is r = 1 + 2 sin(θ/2), with θ = 2t.
    Classic(
        "freeth-nephroid",
        whole=[
            "(x^2 + y^2)*(x^2 + y^2 - 1)^2 = 4*(x^2 + y^2 - x)^2",
            "x = (1 + 2*sin(t))*cos(2*t); y = (1 + 2*sin(t))*sin(2*t)",
        ],
        members={"": Known(branch_points=[4, 6])},
    ),
    Classic(
        "ceva-cycloid",
        whole=["(x^2 + y^2)^3 = (3*x^2 - y^2)^2"],
        traced=["r = 1 + 2*cos(2*θ)", "r = sin(3*θ)/sin(θ)"],
        members={"": Known(branch_points=[8])},
    ),
    Classic(
        "scarabaeus",
        whole=["(x^2 + y^2)*(x^2 + y^2 + a*x)^2 = 4*(x^2 - y^2)^2"],
        traced=["r = 2*cos(2*θ) - a*cos(θ)"],
        members={
            "1": Known(branch_points=[4, 4, 8]),
            "2": Known(branch_points=[4, 4, 6]),
            "3": Known(branch_points=[4, 4, 4]),
        },
        critical=["-2", "0", "2"],
    ),
    Classic(
        "windmill",
        whole=["4*x^2*y^2*(x^2 + y^2) = (x^2 - y^2)^2"],
        traced=["r = cot(2*θ)"],
        members={"": Known(ends=8, branch_points=[8])},
    ),
    Classic(
        "kiepert",
        whole=["(x^2 + y^2)^3 = 2*(x^3 - 3*x*y^2)"],
        traced=["r = cbrt(2*cos(3*θ))"],
        members={"": Known(branch_points=[6], inflections=0)},
    ),
    Classic(
        "lissajous",
        whole=[
            "(2*x^2 - 1)^2 = (1 - y^2)*(1 - 4*y^2)^2",
            "x = cos(3*t); y = sin(2*t)",
            "x = sin(3*t); y = sin(2*t)",
        ],
        members={"": Known(branch_points=[4] * 7)},
    ),
    # In this phase the figure goes back and forth on an arc of a cubic.
    Classic(
        "lissajous-arc",
        whole=["2*y^2 - 1 = 4*x^3 - 3*x", "x = 2*t^2 - 1; y = 4*t^3 - 3*t"],
        parts=[
            Part(
                [
                    "x = cos(2*t); y = cos(3*t); 0° <= t <= 360°",
                    "x = 2*t^2 - 1; y = 4*t^3 - 3*t; -1 <= t <= 1",
                    "2*y^2 - 1 = 4*x^3 - 3*x; x <= 1",
                ],
                Known(tips=2, branch_points=[4], inflections=0),
            )
        ],
        members={"": Known(ends=2, branch_points=[4], inflections=0)},
    ),
    Classic(
        "cornoid",
        whole=[
            "(x^2 + y^2)^3 + 3*x^4 - 6*x^2*y^2 - 5*y^4 + 8*y^2 = 4",
            "x = cos(t)*cos(2*t); y = sin(t)*(2 + cos(2*t))",
        ],
        members={"": Known(branch_points=[4, 4])},
    ),
    Classic(
        "dumbbell",
        whole=["y^2 = x^4 - x^6", "x = cos(t); y = cos(t)^2*sin(t)", "|y| = x^2*sqrt(1 - x^2)"],
        members={"": Known(branch_points=[4], inflections=4)},
    ),
    Classic(
        "butterfly",
        whole=["y^6 = x^2 - x^6", "|y| = (x^2 - x^6)^(1/6)"],
        traced=["r = (cos(θ)^2/(cos(θ)^6 + sin(θ)^6))^(1/4)"],
        members={"": Known(branch_points=[4])},
    ),
    Classic(
        "heart",
        whole=["(x^2 + y^2 - 1)^3 = x^2*y^3", "x^2 + y^2 - 1 = y*x^(2/3)"],
        members={"": Known(cusps=2)},
    ),
]
