#include "ring/point_image.hpp"

#include <flint/nmod.h>
#include <flint/ulong_extras.h>

#include <algorithm>
#include <map>

#include "ring/extension.hpp"

namespace polymat {
namespace {

/// A denominator vanishes modulo the prime or at the point.
struct NoImage {};

/// To make a ring costs as much as a small check, so the last one is kept.
Ring ring_of_images(const Field& field, std::uint64_t prime) {
  std::vector<std::string> names{"@"};
  for (const AlgebraicNumber& number : field.algebraic_numbers) names.push_back(number.name);
  const Field residues{field.is_finite() ? field.characteristic : prime};
  thread_local std::optional<Ring> last;
  if (!last || last->field() != residues || last->variables() != names)
    last.emplace(residues, names, MonomialOrder::lex);
  return *last;
}

std::uint64_t order_of_t_in(const Field& field) {
  constexpr std::uint64_t enough_points = 100;
  constexpr std::uint64_t order = 13;
  std::uint64_t size = field.characteristic;
  for (std::size_t k = 1; k < field.degree() && size < enough_points; ++k) size *= field.characteristic;
  return field.is_finite() && size < enough_points ? order : 1;
}

Polynomial constant_with_residue(const Ring& ring, std::uint64_t residue) {
  FlintPolynomial constant(ring.flint());
  nmod_mpoly_set_ui(constant.modular(), residue, ring.flint().modular());
  return {ring, std::move(constant)};
}

}  // namespace

bool PointImage::holds(const Ring& ring, const std::function<bool(PointImage&)>& test) {
  constexpr std::uint64_t first_prime = (std::uint64_t{1} << 60U) - 93;
  for (std::uint64_t prime = first_prime;; prime = n_nextprime(prime, 1)) {
    try {
      PointImage image(ring, prime);
      return test(image);
    } catch (const NoImage&) {
      continue;
    }
  }
}

PointImage::PointImage(const Ring& ring, std::uint64_t prime)
    : target_(ring_of_images(ring.field(), prime)), order_of_t_(order_of_t_in(ring.field())), state_(prime) {
  point_.resize(ring.variable_count() + ring.field().parameters.size());
  for (Unit& value : point_) value = draw_unit();
  low_powers_.resize(point_.size(), {1});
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

std::uint64_t PointImage::power_of(std::size_t name, unsigned long exponent) {
  constexpr unsigned long highest_kept = 1000;
  const nmod_t modulus = target_.flint().modular()->mod;
  if (exponent > highest_kept) return nmod_pow_ui(point_[name].residue, exponent, modulus);
  std::vector<std::uint64_t>& powers = low_powers_[name];
  while (powers.size() <= exponent) powers.push_back(nmod_mul(powers.back(), point_[name].residue, modulus));
  return powers[exponent];
}

template <class Visit>
void PointImage::for_each_term(const FlintPolynomial& p, const Exponents& divided_by, const Visit& visit) {
  const nmod_t modulus = target_.flint().modular()->mod;
  const bool is_modular = p.context().is_modular();
  Unit scale{1, 0};
  if (!is_modular) {
    const ulong denominator = fmpz_fdiv_ui(fmpq_denref(p.rational()->content), modulus.n);
    if (denominator == 0) throw NoImage();
    scale.residue = fmpz_fdiv_ui(fmpq_numref(p.rational()->content), modulus.n);
    if (denominator != 1) scale.residue = nmod_div(scale.residue, denominator, modulus);
  }
  for (std::size_t z = 0; z < divided_by.size(); ++z) {
    scale.residue = nmod_div(scale.residue, power_of(z, divided_by[z]), modulus);
    scale.power += (order_of_t_ - point_[z].power) * divided_by[z];
  }
  for (std::size_t i = 0, length = p.length(); i < length; ++i) {
    p.read_exponents(i, exponents_);
    const ulong c = is_modular ? p.modular()->coeffs[i] : fmpz_fdiv_ui(p.rational()->zpoly->coeffs + i, modulus.n);
    Unit term{nmod_mul(scale.residue, c, modulus), scale.power};
    for (std::size_t z = 0; z < point_.size(); ++z) {
      if (exponents_[z] == 0) continue;
      const std::vector<std::uint64_t>& known = low_powers_[z];
      const std::uint64_t value = exponents_[z] < known.size() ? known[exponents_[z]] : power_of(z, exponents_[z]);
      term.residue = nmod_mul(term.residue, value, modulus);
      term.power += point_[z].power * exponents_[z];
    }
    visit(term);
  }
}

FlintPolynomial PointImage::evaluated(const FlintPolynomial& p, const Exponents& divided_by) {
  const nmod_mpoly_ctx_struct* context = target_.flint().modular();
  std::map<Exponents, ulong, std::greater<>> sums;
  Exponents kept(target_.variable_count());
  for_each_term(p, divided_by, [&](Unit term) {
    kept.front() = term.power % order_of_t_;
    for (std::size_t k = 1; k < kept.size(); ++k) kept[k] = exponents_[point_.size() + k - 1];
    ulong& sum = sums[kept];
    sum = nmod_add(sum, term.residue, context->mod);
  });
  FlintPolynomial image(target_.flint());
  for (const auto& [monomial, sum] : sums) {
    if (sum != 0) nmod_mpoly_push_term_ui_ui(image.modular(), sum, monomial.data(), context);
  }
  return image;
}

std::uint64_t PointImage::residue(const Polynomial& p) {
  const nmod_t modulus = target_.flint().modular()->mod;
  const auto value = [&](const FlintPolynomial& part, const Exponents& divided_by) {
    ulong sum = 0;
    for_each_term(part, divided_by, [&](Unit term) { sum = nmod_add(sum, term.residue, modulus); });
    return sum;
  };
  const ulong above = value(p.flint(), p.negative_powers());
  if (p.flint_denominator() == nullptr) return above;
  const ulong below = value(*p.flint_denominator(), {});
  if (below == 0) throw NoImage();
  return nmod_div(above, below, modulus);
}

Polynomial PointImage::of(const Polynomial& p) {
  if (relations_.empty()) return constant_with_residue(target_, residue(p));
  const Polynomial above(target_, evaluated(p.flint(), p.negative_powers()));
  if (p.flint_denominator() == nullptr) return above;
  const Polynomial below(target_, evaluated(*p.flint_denominator(), {}));
  if (below.is_zero()) throw NoImage();
  return above / below;
}

Polynomial PointImage::weighted_sum(std::span<const std::pair<const Polynomial*, const Polynomial*>> terms) {
  if (!relations_.empty()) {
    FlintPolynomial total(target_.flint());
    for (const auto& [p, weight] : terms) total = total + of(*p).flint() * weight->flint();
    return reduced({target_, std::move(total)});
  }
  const nmod_t modulus = target_.flint().modular()->mod;
  ulong total = 0;
  for (const auto& [p, weight] : terms) {
    const ulong factor = weight->is_zero() ? 0 : weight->flint().modular()->coeffs[0];
    total = nmod_add(total, nmod_mul(residue(*p), factor, modulus), modulus);
  }
  return constant_with_residue(target_, total);
}

Polynomial PointImage::reduced(Polynomial p) const {
  for (const Polynomial& relation : relations_) p = divide(p, relation).remainder;
  return p;
}

}  // namespace polymat
