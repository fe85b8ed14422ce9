#include "applications/multidimensional/root_loci.hpp"

#include <algorithm>
#include <limits>
#include <numbers>

#include "numeric/ball_polynomial.hpp"
#include "ring/divisibility.hpp"

namespace polymat {
namespace {

using RootPath = std::vector<std::complex<double>>;

/// Short where both are far out, so that a root can pass by infinity.
double distance_on_sphere(std::complex<double> a, std::complex<double> b) {
  return std::abs(a - b) / std::sqrt((1 + std::norm(a)) * (1 + std::norm(b)));
}

/// Each step starts from the roots before it, which keeps them in their order, and is halved while one of them jumps.
std::vector<RootPath> loci_of_prime(const Polynomial& prime, std::size_t variable, Embedding& embedding,
                                    Context& context) {
  constexpr double longest_step = 1.0 / 64;
  constexpr double shortest_step = longest_step / 256;
  constexpr double longest_move = 0.015;
  // No special point of the circle is met.
  constexpr double start = 1 / (100 * std::numbers::e);
  const long bits = 2L * FLINT_BITS + prime.degree(variable);
  const BallPolynomial p(prime, embedding, bits);
  std::vector<Ball> roots;
  const auto roots_at = [&](double angle) {
    context.spend(p.terms().size() * static_cast<std::size_t>(bits));
    Ball z;
    acb_set_d(z.get(), start + angle);
    acb_exp_pi_i(z.get(), z.get(), bits);
    return p.along(variable, std::vector(prime.ring().variable_count(), z)).guessed_roots(roots);
  };
  roots = roots_at(0);
  std::vector<RootPath> loci;
  for (const Ball& root : roots) loci.push_back({middle_of(root)});
  if (prime.variables().size() == 1) return loci;
  for (double angle = 0, step = longest_step; angle < 2;) {
    step = std::min(step, 2 - angle);
    std::vector<Ball> next = roots_at(angle + step);
    const auto stays_near = [&](const Ball& root, const RootPath& locus) {
      return distance_on_sphere(middle_of(root), locus.back()) < longest_move;
    };
    if (step > shortest_step && !std::ranges::equal(next, loci, stays_near)) {
      step /= 2;
      continue;
    }
    roots = std::move(next);
    for (std::size_t k = 0; k < loci.size(); ++k) {
      const std::complex<double> root = middle_of(roots[k]);
      if (std::abs(root - loci[k].back()) > std::max(1.0, std::abs(root)) / 2)
        loci[k].emplace_back(std::numeric_limits<double>::quiet_NaN());
      loci[k].push_back(root);
    }
    angle += step;
    step = std::min(2 * step, longest_step);
  }
  return loci;
}

}  // namespace

std::vector<RootPath> root_loci(const Polynomial& p, std::size_t variable, Context& context) {
  Embedding embedding(context);
  std::vector<RootPath> all;
  for (const PrimePower& part : factor(p).powers) {
    if (part.prime.degree(variable) > 0)
      std::ranges::move(loci_of_prime(part.prime, variable, embedding, context), std::back_inserter(all));
  }
  return all;
}

}  // namespace polymat
