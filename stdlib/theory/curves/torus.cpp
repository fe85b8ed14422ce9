#include "theory/curves/torus.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "matrix/entrywise.hpp"
#include "ring/laurent.hpp"

namespace polymat {
namespace {

/// A linear form in the two exponents, with its value at each term less the least one.
struct ExponentForm {
  std::array<long, 2> weights;
  std::vector<long> values;
  std::size_t lowest;
};

/// Those that are least at just one term.
std::vector<ExponentForm> forms_with_a_vertex(const Polynomial& curve, const Indices& variables) {
  constexpr long reach = 6;
  const std::vector<LaurentTerm> terms = laurent_terms(curve);
  std::vector<ExponentForm> forms;
  for (long a = -reach; a <= reach; ++a) {
    for (long b = -reach; b <= reach; ++b) {
      std::vector<long> values;
      for (const LaurentTerm& term : terms)
        values.push_back(a * term.exponents[variables[0]] + b * term.exponents[variables[1]]);
      const auto lowest = static_cast<std::size_t>(std::ranges::min_element(values) - values.begin());
      for (const long least = values[lowest]; long& value : values) value -= least;
      if (std::ranges::count(values, 0) == 1) forms.push_back({{a, b}, values, lowest});
    }
  }
  return forms;
}

/// x^i * y^j goes to x^(u . (i, j)) * y^(v . (i, j)).
Polynomials monomial_images(const Ring& ring, const Indices& variables, std::array<long, 2> u, std::array<long, 2> v) {
  Polynomials images = identity_images(ring);
  for (std::size_t k = 0; k < 2; ++k) {
    Shift exponents(ring.variable_count());
    exponents[variables[0]] = u[k];
    exponents[variables[1]] = v[k];
    images[variables[k]] = monomial_of(ring, exponents);
  }
  return images;
}

}  // namespace

std::optional<TorusChart> chart_without_axes(const Polynomial& curve, const Indices& variables) {
  const std::vector<ExponentForm> forms = forms_with_a_vertex(curve, variables);
  std::optional<TorusChart> best;
  long least = std::numeric_limits<long>::max();
  for (const auto& [u, in_x, vertex] : forms) {
    for (const auto& [v, in_y, other_vertex] : forms) {
      if (vertex != other_vertex || u[0] * v[1] - u[1] * v[0] != 1) continue;
      long degree = 0;
      for (std::size_t k = 0; k < in_x.size(); ++k) degree = std::max(degree, in_x[k] + in_y[k]);
      if (degree >= std::exchange(least, std::min(least, degree))) continue;
      best = {monomial_images(curve.ring(), variables, u, v),
              monomial_images(curve.ring(), variables, {v[1], -u[1]}, {-v[0], u[0]})};
    }
  }
  return best;
}

}  // namespace polymat
