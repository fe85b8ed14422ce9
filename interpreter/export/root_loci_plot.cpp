#include "export/root_loci_plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "applications/multidimensional/polydisc.hpp"
#include "applications/multidimensional/root_loci.hpp"
#include "base/errors.hpp"
#include "export/plot.hpp"

namespace polymat {

std::string root_loci_plot(const Polynomial& p, Context& context) {
  const Indices held = p.variables();
  if (held.size() != 2)
    throw MathError(fmt::format("root loci need a polynomial in two variables, but this one holds {}", held.size()));
  if (p.monic().holds_parameters())
    throw MathError("the picture depends on parameters; subs gives parameters their values");
  using enum Series::Style;
  Plot plot = complex_plane(is_structurally_stable(p, context) ? "Root loci: structurally stable"
                                                               : "Root loci: not structurally stable");
  std::vector<std::complex<double>> all;
  for (std::size_t k = 0; k < 2; ++k) {
    const std::vector<std::string>& names = p.ring().variables();
    const std::string label = fmt::format("roots in {} for |{}| = 1", names[held[k]], names[held[1 - k]]);
    for (const auto& locus : root_loci(p.monic(), held[k], context)) {
      Series& series =
          plot.series.emplace_back(Series{locus.size() == 1 ? crosses : (k == 0 ? line : dashed), label, {}, false});
      for (const std::complex<double> z : locus) series.points.push_back({z.real(), z.imag()});
      all.insert(all.end(), locus.begin(), locus.end());
    }
  }
  // A locus may run off to infinity, so the frame holds only the points that are not far beyond the nearest.
  constexpr double reach = 4;
  constexpr double nowhere = std::numeric_limits<double>::quiet_NaN();
  double nearest = std::numeric_limits<double>::infinity();
  for (const std::complex<double> z : all) nearest = std::min(nearest, std::abs(z));
  PlotPoint low{0, 0};
  PlotPoint high{0, 0};
  for (const std::complex<double> z : all) {
    if (!(std::abs(z) <= reach * std::max(nearest, 1.0))) continue;
    low = {std::min(low.x, z.real()), std::min(low.y, z.imag())};
    high = {std::max(high.x, z.real()), std::max(high.y, z.imag())};
  }
  plot.series.push_back({line, "", {low, {nowhere, nowhere}, high}});
  plot.series.push_back({area, "stable", outside_unit_circle(), false});
  plot.series.push_back({dashed, "", unit_circle()});
  return plotted(plot);
}

}  // namespace polymat
