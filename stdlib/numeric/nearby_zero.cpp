#include "numeric/nearby_zero.hpp"

#include <algorithm>
#include <cmath>

namespace polymat {
namespace {

/// The lower triangle of J * J'.
std::vector<Reals> gram_triangle(const std::vector<Reals>& J, Context& context) {
  std::vector<Reals> gram(J.size());
  for (std::size_t i = 0; i < J.size(); ++i) {
    context.spend(i * J[i].size() * Real::bits / FLINT_BITS);
    for (std::size_t j = 0; j <= i; ++j) gram[i].push_back(dot(J[i], J[j]));
  }
  return gram;
}

/// The y with (L + damping * I) * y = b, for the triangle L of a symmetric matrix, by Cholesky's factor.
Reals damped_solution(std::vector<Reals> L, const Real& damping, Reals b, Context& context) {
  for (std::size_t i = 0; i < L.size(); ++i) {
    context.spend(i * i * Real::bits / FLINT_BITS);
    for (std::size_t j = 0; j <= i; ++j) {
      const Real rest = L[i][j] - dot({L[i].data(), j}, L[j]);
      L[i][j] = j < i ? rest / L[j][j] : (rest + damping).square_root();
    }
    b[i] = (b[i] - dot({L[i].data(), i}, b)) / L[i][i];
  }
  for (std::size_t i = L.size(); i-- > 0;) {
    b[i] = b[i] / L[i][i];
    for (std::size_t j = 0; j < i; ++j) b[j] = b[j] - L[i][j] * b[i];
  }
  return b;
}

}  // namespace

Reals nearby_zero(Reals point, const Equations& equations, double noise, Context& context) {
  constexpr int most_steps = 60;
  // No step is longer than `reach`. It shrinks where the equations are too curved, and then grows back.
  constexpr double shrinking = 8;
  const double longest_reach = 100 * noise;
  const double solved = std::ldexp(1, -Real::bits * 3 / 4);
  const double least_damping = std::ldexp(1, -Real::bits * 3 / 8);
  double reach = longest_reach;
  Reals values = equations.values(point);
  std::vector<Reals> J;
  std::vector<Reals> gram;
  for (int step = 0; step < most_steps && length_of(values) > solved; ++step) {
    if (J.empty()) {
      J = equations.gradients(point);
      gram = gram_triangle(J, context);
    }
    const Real damping(std::max(length_of(values) / reach, least_damping));
    const Reals weights = damped_solution(gram, damping * damping, values, context);
    Reals next = point;
    for (std::size_t i = 0; i < J.size(); ++i) add_multiple(next, Real() - weights[i], J[i]);
    Reals next_values = equations.values(next);
    if (length_of(next_values) < length_of(values)) {
      point = std::move(next);
      values = std::move(next_values);
      reach = std::min(2 * reach, longest_reach);
      J.clear();
    } else {
      reach /= shrinking;
    }
  }
  return point;
}

}  // namespace polymat
