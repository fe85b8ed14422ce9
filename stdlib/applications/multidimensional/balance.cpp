#include "applications/multidimensional/balance.hpp"

#include <map>

namespace polymat {
namespace {

std::map<Exponents, Ball> balls_by_monomial(const Polynomial& p, Embedding& embedding, long bits) {
  const BallPolynomial balls(p, embedding, bits);
  std::map<Exponents, Ball> all;
  for (const auto& [monomial, coefficient] : balls.terms()) all.emplace(monomial, coefficient);
  return all;
}

}  // namespace

// With g = <p, p*> / <p, p>, the number is c = g / (1 + sqrt(1 - |g|^2)).
BalancedPolynomial::BalancedPolynomial(const Polynomial& p, Embedding& embedding) : p_(p), embedding_(embedding) {
  constexpr long least_gain = 2;
  for (std::size_t z = 0; z < p.ring().variable_count(); ++z)
    degrees_.push_back(static_cast<unsigned long>(p.degree(z)));
  const long bits = 128 + 4 * static_cast<long>(p.height());
  const std::map<Exponents, Ball> balls = balls_by_monomial(p, embedding, bits);
  Ball g;
  Ball norm;
  Ball size;
  for (const auto& [monomial, a] : balls) {
    acb_abs(acb_realref(size.get()), a.get(), bits);
    acb_addmul(norm.get(), size.get(), size.get(), bits);
    if (const auto image = balls.find(mirrored(monomial)); image != balls.end())
      acb_addmul(g.get(), a.get(), image->second.get(), bits);
  }
  acb_div(g.get(), g.get(), norm.get(), bits);
  acb_abs(acb_realref(size.get()), g.get(), bits);
  Ball root;
  acb_one(root.get());
  acb_submul(root.get(), size.get(), size.get(), bits);
  if (arb_is_positive(root.real()) == 0) return;
  acb_sqrt(root.get(), root.get(), bits);
  const long gain = -arf_abs_bound_lt_2exp_si(arb_midref(root.real()));
  if (gain < least_gain) return;
  gain_ = gain;
  acb_add_ui(root.get(), root.get(), 1, bits);
  acb_div(c_.get(), g.get(), root.get(), bits);
  acb_get_mid(c_.get(), c_.get());
}

std::vector<BallPolynomial::Term> BalancedPolynomial::terms(long bits) const {
  if (gain_ == 0) return BallPolynomial(p_, embedding_, bits).terms();
  const std::map<Exponents, Ball> balls = balls_by_monomial(p_, embedding_, bits);
  std::map<Exponents, Ball> sums = balls;
  Ball conjugate;
  for (const auto& [monomial, a] : balls) {
    acb_conj(conjugate.get(), a.get());
    acb_submul(sums[mirrored(monomial)].get(), c_.get(), conjugate.get(), bits);
  }
  std::vector<BallPolynomial::Term> all;
  all.reserve(sums.size());
  for (const auto& [monomial, a] : sums) all.push_back({monomial, a});
  return all;
}

Exponents BalancedPolynomial::mirrored(Exponents monomial) const {
  for (std::size_t z = 0; z < monomial.size(); ++z) monomial[z] = degrees_[z] - monomial[z];
  return monomial;
}

}  // namespace polymat
