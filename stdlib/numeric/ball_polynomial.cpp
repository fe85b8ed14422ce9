#include "numeric/ball_polynomial.hpp"

#include <algorithm>

namespace polymat {

std::complex<double> middle_of(const Ball& z) {
  return {arf_get_d(arb_midref(z.real()), ARF_RND_NEAR), arf_get_d(arb_midref(z.imaginary()), ARF_RND_NEAR)};
}

Polynomial dyadic_near(const Ring& ring, const arb_struct* x, long bits) {
  Ball scaled;
  arb_mul_2exp_si(acb_realref(scaled.get()), x, bits);
  Integer nearest;
  arf_get_fmpz(nearest.get(), arb_midref(scaled.real()), ARF_RND_NEAR);
  return Polynomial::number(ring, nearest.to_string()) / power(Polynomial(ring, 2), static_cast<unsigned long>(bits));
}

Ball BallCoefficients::at(const Ball& z) const {
  Ball value;
  for (std::size_t k = all.size(); k-- > 0;) {
    acb_mul(value.get(), value.get(), z.get(), bits);
    acb_add(value.get(), value.get(), all[k].get(), bits);
  }
  return value;
}

BallCoefficients BallCoefficients::derivative() const {
  BallCoefficients slope{{}, bits};
  for (std::size_t k = 1; k < all.size(); ++k) acb_mul_ui(slope.all.emplace_back().get(), all[k].get(), k, bits);
  return slope;
}

// p'/p is the sum of the 1/(z - root), so some root is within degree * |p/p'| of z.
Ball BallCoefficients::root_near(Ball start) const {
  constexpr int most_steps = 40;
  const BallCoefficients slope = derivative();
  Ball step;
  for (int steps = 0;; ++steps) {
    acb_get_mid(start.get(), start.get());
    acb_div(step.get(), at(start).get(), slope.at(start).get(), bits);
    if (steps == most_steps || acb_contains_zero(step.get()) != 0) break;
    acb_sub(start.get(), start.get(), step.get(), bits);
  }
  Ball distance;
  acb_abs(acb_realref(distance.get()), step.get(), bits);
  acb_mul_ui(distance.get(), distance.get(), slope.all.size(), bits);
  arb_add_error(acb_realref(start.get()), distance.real());
  arb_add_error(acb_imagref(start.get()), distance.real());
  if (acb_is_finite(step.get()) == 0) acb_indeterminate(start.get());
  return start;
}

std::vector<Ball> BallCoefficients::guessed_roots(const std::vector<Ball>& start) const {
  constexpr slong steps_from_a_start = 6;
  const slong count = std::ssize(all) - 1;
  acb_ptr coefficients = _acb_vec_init(count + 1);
  acb_ptr roots = _acb_vec_init(2 * count);
  for (std::size_t k = 0; k < all.size(); ++k) acb_get_mid(coefficients + k, all[k].get());
  for (std::size_t k = 0; k < start.size(); ++k) acb_get_mid(roots + count + k, start[k].get());
  _acb_poly_find_roots(roots, coefficients, start.empty() ? nullptr : roots + count, count + 1,
                       start.empty() ? 0 : steps_from_a_start, bits);
  std::vector<Ball> found;
  for (slong k = 0; k < count; ++k) found.emplace_back(roots + k);
  _acb_vec_clear(coefficients, count + 1);
  _acb_vec_clear(roots, 2 * count);
  return found;
}

BallPolynomial::BallPolynomial(const Polynomial& p, Embedding& embedding, long bits) : bits_(bits) {
  for (auto& [monomial, coefficient] : p.terms())
    terms_.push_back({std::move(monomial), embedding.ball(coefficient, bits)});
  for (std::size_t z = 0; z < p.ring().variable_count(); ++z)
    degrees_.push_back(static_cast<unsigned long>(p.degree(z)));
}

BallCoefficients BallPolynomial::along(std::size_t variable, const std::vector<Ball>& point) const {
  std::vector<std::vector<Ball>> powers(degrees_.size());
  for (std::size_t z = 0; z < degrees_.size(); ++z) {
    if (z == variable) continue;
    powers[z].resize(degrees_[z] + 1);
    acb_one(powers[z].front().get());
    // By halves, since a long chain of products would turn a rectangle ever wider.
    for (std::size_t k = 1; k <= degrees_[z]; ++k) {
      const Ball& rest = k == 1 ? point[z] : powers[z][k - k / 2];
      acb_mul(powers[z][k].get(), powers[z][k / 2].get(), rest.get(), bits_);
    }
  }
  BallCoefficients line{std::vector<Ball>(degrees_[variable] + 1), bits_};
  Ball product;
  for (const auto& [monomial, coefficient] : terms_) {
    acb_set(product.get(), coefficient.get());
    for (std::size_t z = 0; z < degrees_.size(); ++z) {
      if (z != variable && monomial[z] > 0) acb_mul(product.get(), product.get(), powers[z][monomial[z]].get(), bits_);
    }
    acb_struct* sum = line.all[monomial[variable]].get();
    acb_add(sum, sum, product.get(), bits_);
  }
  return line;
}

}  // namespace polymat
