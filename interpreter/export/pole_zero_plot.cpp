#include "export/pole_zero_plot.hpp"

#include <cmath>
#include <limits>

#include "applications/control/one_variable.hpp"
#include "applications/control/roots.hpp"
#include "applications/control/stability.hpp"
#include "applications/control/transfer_matrix.hpp"
#include "base/errors.hpp"
#include "export/plot.hpp"

namespace polymat {
namespace {

std::vector<PlotPoint> plotted_roots(const Polynomial& p, Context& context) {
  constexpr std::size_t digits = 6;
  if (p.holds_parameters()) throw MathError("the picture depends on parameters; subs gives parameters their values");
  std::vector<PlotPoint> all;
  for (const Root& root : roots(p, digits, context)) {
    const auto* exact = std::get_if<Polynomial>(&root);
    const auto [x, y] =
        (exact != nullptr ? ApproximateNumber(*exact, digits, context) : std::get<ApproximateNumber>(root)).centre();
    if (!std::isfinite(x) || !std::isfinite(y)) throw MathError("a pole or a zero is too large to draw");
    all.push_back({x, y});
  }
  return all;
}

std::vector<PlotPoint> border_of(Region region) {
  constexpr double far = std::numeric_limits<double>::max();
  if (region == Region::hurwitz) return {{0, -far}, {0, far}, {-far, far}, {-far, -far}};
  return region == Region::schur ? unit_circle() : outside_unit_circle();
}

}  // namespace

std::string pole_zero_plot(const MatrixFraction& P, Region region, Context& context) {
  require_complex_roots(P.numerator.ring());
  const MatrixFraction plain = over_polynomials(P);
  using enum Series::Style;
  Plot plot = complex_plane("Poles and zeros");
  plot.series = {{crosses, "poles", plotted_roots(pole_polynomial(plain, context), context)},
                 {rings, "zeros", plotted_roots(zero_polynomial(plain, context), context)},
                 {area, "stable", border_of(region), false},
                 {dashed, "", region == Region::hurwitz ? std::vector<PlotPoint>{{0, 0}} : unit_circle()}};
  return plotted(plot);
}

}  // namespace polymat
