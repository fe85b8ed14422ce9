#include "ring/point_image.hpp"

#include <flint/nmod.h>

#include <algorithm>
#include <map>

#include "modular/primes.hpp"
#include "ring/extension.hpp"

namespace polymat {
namespace {

/// A denominator vanishes modulo the prime or at the point.
struct NoImage {};

std::vector<std::string> names_of_image(const Ring& ring) {
  std::vector<std::string> names{"@"};
  for (const AlgebraicNumber& number : ring.field().algebraic_numbers()) names.push_back(number.name);
  return names;
}

std::uint64_t order_of_t_in(const Field& field) {
  constexpr std::uint64_t enough_points = 100;
  constexpr std::uint64_t order = 13;
  std::uint64_t size = field.characteristic;
  for (std::size_t k = 1; k < field.degree() && size < enough_points; ++k) size *= field.characteristic;
  return field.is_finite() && size < enough_points ? order : 1;
}

}  // namespace

bool PointImage::holds(const Ring& ring, const std::function<bool(PointImage&)>& test) {
  static const auto first = [] {
    Primes primes(Primes::Bits::word);
    const std::uint64_t prime = primes.next();
    return std::pair(prime, primes);
  }();
  for (auto [prime, later] = first;; prime = later.next()) {
    try {
      PointImage image(ring, prime);
      return test(image);
    } catch (const NoImage&) {
      continue;
    }
  }
}

PointImage::PointImage(const Ring& ring, std::uint64_t prime)
    : target_({ring.field().is_finite() ? ring.field().characteristic : prime}, names_of_image(ring),
              MonomialOrder::lex),
      order_of_t_(order_of_t_in(ring.field())),
      state_(prime) {
  point_.resize(ring.variable_count() + ring.field().parameters.size());
  for (Unit& value : point_) value = draw_unit();
  if (order_of_t_ > 1)
    relations_.push_back(power(Polynomial::variable(target_, 0), order_of_t_) - Polynomial(target_, 1));
  if (ring.extension() == nullptr) return;
  for (const Extension::Root& root : ring.extension()->roots())
    relations_.emplace_back(target_, evaluated(root.minimal, {}));
}

PointImage::Unit PointImage::draw_unit() {
  constexpr std::uint64_t multiplier = 6364136223846793005U;
  state_ = state_ * multiplier + 1;
  return {1 + (state_ >> 8U) % (target_.field().characteristic - 1),
          order_of_t_ == 1 ? 0 : 1 + (state_ >> 40U) % (order_of_t_ - 1)};
}

Polynomial PointImage::next_unit() {
  const auto [residue, power] = draw_unit();
  Exponents exponents(target_.variable_count());
  exponents.front() = power;
  return Polynomial::monomial(target_, exponents, static_cast<long>(residue));
}

FlintPolynomial PointImage::evaluated(const FlintPolynomial& p, const Exponents& divided_by) const {
  const nmod_t modulus = target_.flint().modular()->mod;
  Unit scale{1, 0};
  if (!p.context().is_modular() && p.length() > 0) {
    if (fmpz_fdiv_ui(fmpq_denref(p.rational()->content), modulus.n) == 0) throw NoImage();
    scale.residue = residue_of(p.content(), modulus.n);
  }
  for (std::size_t z = 0; z < divided_by.size(); ++z) {
    scale.residue = nmod_div(scale.residue, nmod_pow_ui(point_[z].residue, divided_by[z], modulus), modulus);
    scale.power += (order_of_t_ - point_[z].power) * divided_by[z];
  }
  std::map<Exponents, ulong, std::greater<>> sums;
  Exponents exponents;
  Exponents kept(target_.variable_count());
  for (std::size_t i = 0; i < p.length(); ++i) {
    p.read_exponents(i, exponents);
    const ulong c =
        p.context().is_modular() ? p.modular()->coeffs[i] : fmpz_fdiv_ui(p.rational()->zpoly->coeffs + i, modulus.n);
    Unit term{nmod_mul(scale.residue, c, modulus), scale.power};
    for (std::size_t z = 0; z < point_.size(); ++z) {
      if (exponents[z] == 0) continue;
      term.residue = nmod_mul(term.residue, nmod_pow_ui(point_[z].residue, exponents[z], modulus), modulus);
      term.power += point_[z].power * exponents[z];
    }
    kept.front() = term.power % order_of_t_;
    for (std::size_t k = 1; k < kept.size(); ++k) kept[k] = exponents[point_.size() + k - 1];
    ulong& sum = sums[kept];
    sum = nmod_add(sum, term.residue, modulus);
  }
  FlintPolynomial image(target_.flint());
  for (const auto& [monomial, sum] : sums) {
    if (sum != 0) nmod_mpoly_push_term_ui_ui(image.modular(), sum, monomial.data(), target_.flint().modular());
  }
  return image;
}

Polynomial PointImage::of(const Polynomial& p) const {
  const Polynomial above(target_, evaluated(p.flint(), p.negative_powers()));
  if (p.flint_denominator() == nullptr) return above;
  const Polynomial below(target_, evaluated(*p.flint_denominator(), {}));
  if (below.is_zero()) throw NoImage();
  return above / below;
}

Polynomial PointImage::reduced(Polynomial p) const {
  for (const Polynomial& relation : relations_) p = divide(p, relation).remainder;
  return p;
}

}  // namespace polymat
