// Sums of products, which are most of the work of products of matrices, of minors and of exact checks.

#include <algorithm>

#include "ring/dense_dot.hpp"
#include "ring/flint_polynomial.hpp"
#include "ring/polynomial.hpp"

namespace polymat {

namespace {

using Factors = std::vector<std::pair<const fmpq_mpoly_struct*, const fmpq_mpoly_struct*>>;

/// Sums of coefficients by their monomial, which FLINT packs in one word.
class TermSums {
 public:
  fmpz* operator[](ulong monomial) {
    std::uint32_t& slot = slot_of(monomial);
    if (slot != 0) return terms_[slot - 1].second.get();
    terms_.emplace_back(monomial, Integer());
    slot = static_cast<std::uint32_t>(terms_.size());
    if (2 * terms_.size() > slots_.size()) {
      bits_ += 2;
      slots_.assign(std::size_t{1} << bits_, 0);
      for (std::uint32_t i = 0; i < terms_.size(); ++i) slot_of(terms_[i].first) = i + 1;
    }
    return terms_.back().second.get();
  }

  void move_to(fmpz_mpoly_struct* target, flint_bitcnt_t bits, const fmpz_mpoly_ctx_struct* context) {
    ulong mask = 0;
    mpoly_get_cmpmask(&mask, 1, bits, context->minfo);
    std::erase_if(terms_, [](const auto& term) { return fmpz_is_zero(term.second.get()); });
    std::sort(terms_.begin(), terms_.end(),
              [&](const auto& a, const auto& b) { return (a.first ^ mask) > (b.first ^ mask); });
    fmpz_mpoly_fit_length_reset_bits(target, static_cast<slong>(terms_.size()), bits, context);
    for (auto& [monomial, coefficient] : terms_) {
      target->exps[target->length] = monomial;
      fmpz_swap(target->coeffs + target->length++, coefficient.get());
    }
  }

 private:
  std::uint32_t& slot_of(ulong monomial) {
    std::size_t place = monomial * 0x9E37'79B9'7F4A'7C15U >> (64 - bits_);
    while (slots_[place] != 0 && terms_[slots_[place] - 1].first != monomial) place = (place + 1) & (slots_.size() - 1);
    return slots_[place];
  }

  unsigned bits_ = 8;
  std::vector<std::uint32_t> slots_ = std::vector<std::uint32_t>(std::size_t{1} << bits_);
  std::vector<std::pair<ulong, Integer>> terms_;
};

void add_product(fmpz* sum, const fmpz* a, const fmpz* b) {
  slong value = 0;
  const bool is_small = !COEFF_IS_MPZ(*sum) && !COEFF_IS_MPZ(*a) && !COEFF_IS_MPZ(*b) &&
                        !__builtin_mul_overflow(*a, *b, &value) && !__builtin_add_overflow(value, *sum, &value) &&
                        value >= COEFF_MIN && value <= COEFF_MAX;
  if (is_small) {
    *sum = value;
  } else {
    fmpz_addmul(sum, a, b);
  }
}

/// With no product formed, and one content taken at the end.
FlintPolynomial accumulated(const Factors& factors, flint_bitcnt_t bits, const FlintContext& context) {
  FlintPolynomial result(context);
  fmpq* common = result.rational()->content;
  std::vector<Rational> scales(factors.size());
  for (std::size_t k = 0; k < factors.size(); ++k) {
    fmpq_mul(scales[k].get(), factors[k].first->content, factors[k].second->content);
    fmpq_gcd(common, common, scales[k].get());
  }
  TermSums sums;
  Integer scaled;
  for (std::size_t k = 0; k < factors.size(); ++k) {
    fmpq_div(scales[k].get(), scales[k].get(), common);
    const fmpz_mpoly_struct* a = factors[k].first->zpoly;
    const fmpz_mpoly_struct* b = factors[k].second->zpoly;
    if (a->length > b->length) std::swap(a, b);
    for (slong i = 0; i < a->length; ++i) {
      fmpz_mul(scaled.get(), a->coeffs + i, fmpq_numref(scales[k].get()));
      for (slong j = 0; j < b->length; ++j) add_product(sums[a->exps[i] + b->exps[j]], scaled.get(), b->coeffs + j);
    }
  }
  sums.move_to(result.rational()->zpoly, bits, context.rational()->zctx);
  fmpq_mpoly_reduce(result.rational(), context.rational());
  return result;
}

/// Nothing unless the monomials fit in one word, and FLINT's dense methods have little to gain.
std::optional<Polynomial> dot_over_rationals(const Ring& ring, std::span<const Polynomial> a,
                                             std::span<const Polynomial> b) {
  constexpr std::size_t most_terms_of_the_shorter = 64;
  Factors factors;
  flint_bitcnt_t bits = 0;
  for (std::size_t k = 0; k < a.size(); ++k) {
    if (a[k].is_zero() || b[k].is_zero()) continue;
    require_same_ring(a[k].ring(), ring);
    require_same_ring(b[k].ring(), ring);
    const auto& [p, q] = factors.emplace_back(a[k].flint().rational(), b[k].flint().rational());
    if (bits == 0) bits = p->zpoly->bits;
    const bool fits = !a[k].has_negative_powers() && !b[k].has_negative_powers() && p->zpoly->bits == bits &&
                      q->zpoly->bits == bits && mpoly_words_per_exp(bits, ring.flint().rational()->zctx->minfo) == 1 &&
                      a[k].degree() + b[k].degree() < 1L << std::min<flint_bitcnt_t>(bits - 1, 19);
    if (!fits || std::min(a[k].term_count(), b[k].term_count()) > most_terms_of_the_shorter) return std::nullopt;
  }
  if (factors.size() < 2) return std::nullopt;
  return Polynomial(ring, accumulated(factors, bits, ring.flint()));
}

}  // namespace

Polynomial dot(const Ring& ring, std::span<const Polynomial> a, std::span<const Polynomial> b) {
  if (auto total = dense_dot(ring, a, b)) return *total;
  if (ring.field().characteristic == 0 && ring.field().is_prime_field()) {
    if (auto total = dot_over_rationals(ring, a, b)) return *total;
  }
  Polynomials products;
  for (std::size_t k = 0; k < a.size(); ++k) {
    if (!a[k].is_zero() && !b[k].is_zero()) products.push_back(a[k] * b[k]);
  }
  return sum(ring, std::move(products));
}

}  // namespace polymat
