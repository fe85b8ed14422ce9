#include "ring/point_image.hpp"

#include <flint/nmod.h>
#include <flint/ulong_extras.h>

#include <algorithm>
#include <map>

#include "ring/extension.hpp"
#include "ring/point_values.hpp"

namespace polymat {
namespace {

/// A denominator vanishes modulo the prime or at the point.
struct NoImage {};

/// To make a ring costs as much as a small check, so the last one is kept.
Ring ring_of_images(const Field& field, std::uint64_t prime) {
  std::vector<std::string> names{"@"};
  for (const AlgebraicNumber& number : field.algebraic_numbers) names.push_back(number.name);
  const Field residues{prime};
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

/// By an elimination of its own, as a check should be. Rows are scaled, so that one division is enough.
std::uint64_t determinant_of_residues(std::span<std::uint64_t> entries, std::size_t size, nmod_t modulus) {
  const auto row = [&](std::size_t i) { return entries.subspan(i * size, size); };
  std::uint64_t above = 1;
  std::uint64_t below = 1;
  for (std::size_t k = 0; k < size; ++k) {
    std::size_t first = k;
    while (first < size && row(first)[k] == 0) ++first;
    if (first == size) return 0;
    if (first != k) std::ranges::swap_ranges(row(first), row(k));
    const std::uint64_t pivot = row(k)[k];
    above = nmod_mul(above, first == k ? pivot : nmod_neg(pivot, modulus), modulus);
    for (std::size_t i = k + 1; i < size; ++i) {
      if (row(i)[k] == 0) continue;
      below = nmod_mul(below, pivot, modulus);
      for (std::size_t j = k + 1; j < size; ++j)
        row(i)[j] = nmod_sub(nmod_mul(pivot, row(i)[j], modulus), nmod_mul(row(i)[k], row(k)[j], modulus), modulus);
    }
  }
  return below == 1 ? above : nmod_div(above, below, modulus);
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
    : source_(ring),
      prime_(ring.field().is_finite() ? ring.field().characteristic : prime),
      order_of_t_(order_of_t_in(ring.field())),
      state_(prime) {
  point_.resize(ring.variable_count() + ring.field().parameters.size());
  std::vector<std::uint64_t> residues(point_.size());
  for (std::size_t z = 0; z < point_.size(); ++z) residues[z] = (point_[z] = draw_unit()).residue;
  values_ = std::make_unique<PointValues>(std::move(residues), prime_);
  if (order_of_t_ > 1)
    relations_.push_back(power(Polynomial::variable(target(), 0), order_of_t_) - Polynomial(target(), 1));
  if (ring.extension() == nullptr) return;
  for (const Extension::Root& root : ring.extension()->roots()) relations_.push_back(evaluated(root.minimal, {}));
}

PointImage::~PointImage() = default;

const Ring& PointImage::target() {
  if (!target_) target_ = ring_of_images(source_.field(), prime_);
  return *target_;
}

PointImage::Unit PointImage::draw_unit() {
  constexpr std::uint64_t multiplier = 6364136223846793005U;
  state_ = state_ * multiplier + 1;
  return {1 + (state_ >> 8U) % (prime_ - 1), order_of_t_ == 1 ? 0 : 1 + (state_ >> 40U) % (order_of_t_ - 1)};
}

PointImage::Value PointImage::next_unit() {
  const auto [residue, power] = draw_unit();
  if (relations_.empty()) return residue;
  const Ring& ring = target();
  Exponents exponents(ring.variable_count());
  exponents.front() = power;
  return Polynomial::monomial(ring, exponents, static_cast<long>(residue));
}

template <class Visit>
void PointImage::for_each_term(const FlintPolynomial& p, const Exponents& divided_by, const Visit& visit) {
  const nmod_t modulus = values_->modulus();
  const bool is_modular = p.context().is_modular();
  Unit scale{1, 0};
  if (!is_modular) {
    const ulong denominator = fmpz_fdiv_ui(fmpq_denref(p.rational()->content), modulus.n);
    if (denominator == 0) throw NoImage();
    scale.residue = fmpz_fdiv_ui(fmpq_numref(p.rational()->content), modulus.n);
    if (denominator != 1) scale.residue = nmod_div(scale.residue, denominator, modulus);
  }
  for (std::size_t z = 0; z < divided_by.size(); ++z) {
    scale.residue = nmod_div(scale.residue, values_->power_of(z, divided_by[z]), modulus);
    scale.power += (order_of_t_ - point_[z].power) * divided_by[z];
  }
  for (std::size_t i = 0, length = p.length(); i < length; ++i) {
    p.read_exponents(i, exponents_);
    const ulong c = is_modular ? p.modular()->coeffs[i] : fmpz_fdiv_ui(p.rational()->zpoly->coeffs + i, modulus.n);
    Unit term{nmod_mul(scale.residue, c, modulus), scale.power};
    for (std::size_t z = 0; z < point_.size(); ++z) {
      if (exponents_[z] == 0) continue;
      term.residue = nmod_mul(term.residue, values_->power_of(z, exponents_[z]), modulus);
      term.power += point_[z].power * exponents_[z];
    }
    visit(term);
  }
}

Polynomial PointImage::evaluated(const FlintPolynomial& p, const Exponents& divided_by) {
  const Ring& ring = target();
  const nmod_mpoly_ctx_struct* context = ring.flint().modular();
  std::map<Exponents, ulong, std::greater<>> sums;
  Exponents kept(ring.variable_count());
  for_each_term(p, divided_by, [&](Unit term) {
    kept.front() = term.power % order_of_t_;
    for (std::size_t k = 1; k < kept.size(); ++k) kept[k] = exponents_[point_.size() + k - 1];
    ulong& sum = sums[kept];
    sum = nmod_add(sum, term.residue, context->mod);
  });
  FlintPolynomial image(ring.flint());
  for (const auto& [monomial, sum] : sums) {
    if (sum != 0) nmod_mpoly_push_term_ui_ui(image.modular(), sum, monomial.data(), context);
  }
  return {ring, std::move(image)};
}

std::uint64_t PointImage::residue(const Polynomial& p) {
  if (p.is_zero()) return 0;
  const nmod_t modulus = values_->modulus();
  const auto above = values_->of(p.flint());
  auto below = p.flint_denominator() != nullptr ? values_->of(*p.flint_denominator()) : 1;
  if (!above || below.value_or(0) == 0) throw NoImage();
  for (std::size_t z = 0; z < p.negative_powers().size(); ++z)
    below = nmod_mul(*below, values_->power_of(z, p.negative_powers()[z]), modulus);
  return below == 1U ? *above : nmod_div(*above, *below, modulus);
}

Polynomial PointImage::in_target(const Polynomial& p) {
  if (relations_.empty()) return constant_with_residue(target(), residue(p));
  const Polynomial above = evaluated(p.flint(), p.negative_powers());
  if (p.flint_denominator() == nullptr) return above;
  const Polynomial below = evaluated(*p.flint_denominator(), {});
  if (below.is_zero()) throw NoImage();
  return above / below;
}

PointImage::Value PointImage::of(const Polynomial& p) { return relations_.empty() ? Value(residue(p)) : in_target(p); }

PointImage::Value PointImage::weighted_sum(std::span<const std::pair<const Polynomial*, const Value*>> terms) {
  if (!relations_.empty()) {
    const Ring& ring = target();
    FlintPolynomial total(ring.flint());
    for (const auto& [p, weight] : terms) total = total + in_target(*p).flint() * std::get<Polynomial>(*weight).flint();
    return reduced({ring, std::move(total)});
  }
  const nmod_t modulus = values_->modulus();
  ulong total = 0;
  for (const auto& [p, weight] : terms)
    total = nmod_add(total, nmod_mul(residue(*p), std::get<std::uint64_t>(*weight), modulus), modulus);
  return total;
}

std::optional<PointImage::Value> PointImage::small_determinant(std::span<const Polynomial> entries, std::size_t size) {
  // Larger matrices are often sparse.
  constexpr std::size_t largest_size = 64;
  if (!relations_.empty() || size > largest_size) return std::nullopt;
  std::vector<std::uint64_t> residues(entries.size());
  std::ranges::transform(entries, residues.begin(), [&](const Polynomial& p) { return residue(p); });
  return determinant_of_residues(residues, size, values_->modulus());
}

Polynomial PointImage::reduced(Polynomial p) const {
  for (const Polynomial& relation : relations_) p = divide(p, relation).remainder;
  return p;
}

}  // namespace polymat
