#include "numeric/nearby_zero.hpp"

#include <algorithm>
#include <cmath>

namespace polymat {
namespace {

constexpr std::size_t work_of_a_product = 2;

/// The lower triangle of J * J'.
std::vector<Reals> gram_triangle(const std::vector<Reals>& J, Context& context) {
  std::vector<Reals> gram(J.size());
  for (std::size_t i = 0; i < J.size(); ++i) {
    context.spend(i * J[i].size() * work_of_a_product);
    for (std::size_t j = 0; j <= i; ++j) gram[i].push_back(dot(J[i], J[j]));
  }
  return gram;
}

/// The y with (L + damping * I) * y = b, for the triangle L of a symmetric matrix, by Cholesky's factor.
Reals damped_solution(std::vector<Reals> L, const Real& damping, Reals b, Context& context) {
  for (std::size_t i = 0; i < L.size(); ++i) {
    context.spend(i * i * work_of_a_product);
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
  const double solved = std::ldexp(1, -Real::bits * 3 / 4);
  const double least_damping = std::ldexp(1, -Real::bits * 3 / 8);
  // No step is longer than this. A step that makes the values larger is still taken: the next ones mend what the
  // curvature added, while a search that only descends creeps along the narrow valleys of such equations.
  double reach = 100 * noise;
  Reals values = equations.values(point);
  Reals best = point;
  double least = length_of(values);
  for (int step = 0; step < most_steps && least > solved; ++step) {
    const std::vector<Reals> J = equations.gradients(point);
    const Real damping(std::max(length_of(values) / reach, least_damping));
    const Reals weights = damped_solution(gram_triangle(J, context), damping * damping, values, context);
    for (std::size_t i = 0; i < J.size(); ++i) add_multiple(point, Real() - weights[i], J[i]);
    values = equations.values(point);
    if (length_of(values) > least / 2) reach = std::min(2 * reach, std::sqrt(noise));
    if (length_of(values) < least) {
      least = length_of(values);
      best = point;
    }
  }
  return best;
}

}  // namespace polymat
