// CGAL's analysis of one square-free curve without vertical lines or asymptotes; cgal.py builds and runs it.
// Input: triples "i j c" for the terms c x^i y^j.
// Output: the seconds; the arcs at the far left; then a line "left right left right ..." for each event.
#include <CGAL/Algebraic_kernel_d_2.h>
#include <CGAL/Gmpz.h>

#include <ctime>
#include <iostream>
#include <sstream>

typedef CGAL::Algebraic_kernel_d_2<CGAL::Gmpz> Kernel;
typedef Kernel::Polynomial_2 Polynomial;

static Polynomial read_polynomial(std::istream& in) {
  const Polynomial x = CGAL::shift(Polynomial(1), 1, 0), y = CGAL::shift(Polynomial(1), 1, 1);
  Polynomial sum(0);
  int i, j;
  std::string digits;
  while (in >> i >> j >> digits) {
    sum += Polynomial(Polynomial::NT(CGAL::Gmpz(digits))) * CGAL::ipower(x, i) * CGAL::ipower(y, j);
  }
  return sum;
}

static void write_events(const Kernel::Curve_analysis_2& analysis, std::ostream& out) {
  out << analysis.status_line_of_interval(0).number_of_events() << '\n';
  const int lines = analysis.number_of_status_lines_with_event();
  for (int k = 0; k != lines; ++k) {
    const auto& fibre = analysis.status_line_at_event(k);
    for (int height = 0; height != fibre.number_of_events(); ++height) {
      const auto [left, right] = fibre.number_of_incident_branches(height);
      out << left << ' ' << right << ' ';
    }
    out << '\n';
  }
}

int main() {
  const Polynomial f = read_polynomial(std::cin);
  std::ostringstream events;
  const std::clock_t before = std::clock();
  Kernel kernel;
  write_events(kernel.construct_curve_2_object()(f), events);
  std::cout << double(std::clock() - before) / CLOCKS_PER_SEC << '\n' << events.str();
}
