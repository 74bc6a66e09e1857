// CGAL's arrangement of Bézier curves. Each line of input has a count and then x and y of the control points.
// It prints the number of faces, and then the two vertices of each edge.
#include <CGAL/Arr_Bezier_curve_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/CORE_algebraic_number_traits.h>
#include <CGAL/Cartesian.h>

#include <iostream>
#include <vector>

using Numbers = CGAL::CORE_algebraic_number_traits;
using Rational = CGAL::Cartesian<Numbers::Rational>;
using Traits = CGAL::Arr_Bezier_curve_traits_2<Rational, CGAL::Cartesian<Numbers::Algebraic>, Numbers>;

int main() {
    std::vector<Traits::Curve_2> curves;
    for (int count; std::cin >> count;) {
        std::vector<Rational::Point_2> points;
        for (long x, y; count-- && std::cin >> x >> y;) points.emplace_back(Numbers::Rational(x), Numbers::Rational(y));
        curves.emplace_back(points.begin(), points.end());
    }
    CGAL::Arrangement_2<Traits> arrangement;
    CGAL::insert(arrangement, curves.begin(), curves.end());
    std::cout << arrangement.number_of_faces() << "\n";
    for (auto edge : arrangement.edge_handles()) std::cout << &*edge->source() << " " << &*edge->target() << "\n";
}
