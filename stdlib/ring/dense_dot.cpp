#include "ring/dense_dot.hpp"

#include <flint/fmpz_mpoly.h>
#include <flint/nmod.h>

#include <algorithm>

#include "ring/flint_polynomial.hpp"

namespace polymat {
namespace {

/// Reads the exponents of polynomials for as long as they hold one variable, the same for all.
class ExponentReader {
 public:
  explicit ExponentReader(const FlintContext& context) : layout_(context.layout()) {}

  std::size_t variable() const { return variable_.value_or(0); }

  /// Appends them, highest first.
  bool read(const Polynomial& p, std::vector<std::uint32_t>& exponents) {
    constexpr std::size_t most_gaps_for_a_term = 8;
    const FlintPolynomial& value = p.flint();
    const auto degree = static_cast<std::size_t>(p.degree());
    if (p.has_negative_powers() || degree > most_gaps_for_a_term * value.length()) return false;
    if (degree == 0) return exponents.push_back(0), true;
    if (!variable_) variable_ = p.variables().front();
    const bool is_modular = value.context().is_modular();
    const flint_bitcnt_t bits = is_modular ? value.modular()->bits : value.rational()->zpoly->bits;
    const ulong* packed = is_modular ? value.modular()->exps : value.rational()->zpoly->exps;
    if (bits != bits_ && !learn_packing(bits)) return false;
    const ulong mask = ~ulong{0} >> (FLINT_BITS - bits);
    for (std::size_t k = 0; k < value.length(); ++k, packed += unit_.size()) {
      const ulong exponent = packed[offset_] >> shift_ & mask;
      for (std::size_t w = 0; w < unit_.size(); ++w) {
        if (packed[w] != exponent * unit_[w]) return false;
      }
      exponents.push_back(static_cast<std::uint32_t>(exponent));
    }
    return true;
  }

 private:
  bool learn_packing(flint_bitcnt_t bits) {
    if (bits > FLINT_BITS) return false;
    bits_ = bits;
    unit_.resize(static_cast<std::size_t>(mpoly_words_per_exp_sp(bits, layout_)));
    mpoly_gen_monomial_offset_shift_sp(unit_.data(), &offset_, &shift_, static_cast<slong>(*variable_), bits, layout_);
    return true;
  }

  const mpoly_ctx_struct* layout_;
  std::optional<std::size_t> variable_;
  flint_bitcnt_t bits_ = 0;
  /// The variable itself, as FLINT packs it, and where its exponent is.
  std::vector<ulong> unit_;
  slong offset_ = 0;
  slong shift_ = 0;
};

/// The exponents of the shorter factor start at `first`, and those of the longer one follow.
struct DenseProduct {
  const FlintPolynomial* shorter;
  const FlintPolynomial* longer;
  std::size_t first;
};

struct DenseSum {
  std::vector<DenseProduct> products;
  std::vector<std::uint32_t> exponents;
  std::size_t length = 0;
  std::size_t variable = 0;
};

FlintPolynomial sum_of_residues(const DenseSum& sum, const FlintContext& context) {
  __extension__ using TwoWords = unsigned __int128;
  const nmod_t modulus = context.modular()->mod;
  // Products are added unreduced. What passes two words is counted apart.
  std::vector<std::pair<TwoWords, ulong>> totals(sum.length);
  for (const auto& [shorter, longer, first] : sum.products) {
    const nmod_mpoly_struct* a = shorter->modular();
    const nmod_mpoly_struct* b = longer->modular();
    const std::uint32_t* of_b = &sum.exponents[first] + a->length;
    for (slong i = 0; i < a->length; ++i) {
      auto* shifted = &totals[sum.exponents[first + static_cast<std::size_t>(i)]];
      const TwoWords c = a->coeffs[i];
      for (slong j = 0; j < b->length; ++j) {
        auto& [low, carries] = shifted[of_b[j]];
        carries += static_cast<ulong>(__builtin_add_overflow(low, c * b->coeffs[j], &low));
      }
    }
  }
  FlintPolynomial result(context);
  nmod_mpoly_fit_length(result.modular(), static_cast<slong>(sum.length), context.modular());
  Exponents monomial(context.generators());
  for (std::size_t e = sum.length; e-- > 0;) {
    const auto& [low, carries] = totals[e];
    const ulong high = n_ll_mod_preinv(carries, static_cast<ulong>(low >> 64U), modulus.n, modulus.ninv);
    const ulong c = n_ll_mod_preinv(high, static_cast<ulong>(low), modulus.n, modulus.ninv);
    monomial[sum.variable] = e;
    if (c != 0) nmod_mpoly_push_term_ui_ui(result.modular(), c, monomial.data(), context.modular());
  }
  return result;
}

FlintPolynomial sum_of_fractions(const DenseSum& sum, const FlintContext& context) {
  // Over one denominator, with no gcd taken until the end.
  std::vector<std::pair<Integer, Integer>> scales;
  Integer common(1);
  for (const auto& [shorter, longer, first] : sum.products) {
    auto& [above, below] = scales.emplace_back();
    fmpz_mul(above.get(), fmpq_numref(shorter->rational()->content), fmpq_numref(longer->rational()->content));
    fmpz_mul(below.get(), fmpq_denref(shorter->rational()->content), fmpq_denref(longer->rational()->content));
    if (fmpz_divisible(common.get(), below.get()) == 0) fmpz_lcm(common.get(), common.get(), below.get());
  }
  std::vector<Integer> totals(sum.length);
  Integer c;
  for (std::size_t k = 0; const auto& [shorter, longer, first] : sum.products) {
    auto& [scale, below] = scales[k++];
    fmpz_divexact(below.get(), common.get(), below.get());
    scale *= below;
    const fmpz_mpoly_struct* a = shorter->rational()->zpoly;
    const fmpz_mpoly_struct* b = longer->rational()->zpoly;
    const std::uint32_t* of_b = &sum.exponents[first] + a->length;
    for (slong i = 0; i < a->length; ++i) {
      Integer* shifted = &totals[sum.exponents[first + static_cast<std::size_t>(i)]];
      fmpz_mul(c.get(), a->coeffs + i, scale.get());
      for (slong j = 0; j < b->length; ++j) fmpz_addmul(shifted[of_b[j]].get(), c.get(), b->coeffs + j);
    }
  }
  FlintPolynomial result(context);
  Exponents monomial(context.generators());
  for (std::size_t e = sum.length; e-- > 0;) {
    monomial[sum.variable] = e;
    if (fmpz_is_zero(totals[e].get()) == 0)
      fmpz_mpoly_push_term_fmpz_ui(result.rational()->zpoly, totals[e].get(), monomial.data(),
                                   context.rational()->zctx);
  }
  fmpq_set_fmpz_frac(result.rational()->content, Integer(1).get(), common.get());
  fmpq_mpoly_reduce(result.rational(), context.rational());
  return result;
}

}  // namespace

std::optional<Polynomial> dense_dot(const Ring& ring, std::span<const Polynomial> a, std::span<const Polynomial> b) {
  constexpr std::size_t most_terms_of_the_shorter = 64;
  if (!ring.field().is_prime_field()) return std::nullopt;
  ExponentReader reader(ring.flint());
  DenseSum sum;
  for (std::size_t k = 0; k < a.size(); ++k) {
    if (a[k].is_zero() || b[k].is_zero()) continue;
    require_same_ring(a[k].ring(), ring);
    require_same_ring(b[k].ring(), ring);
    const auto [shorter, longer] =
        a[k].term_count() <= b[k].term_count() ? std::pair(&a[k], &b[k]) : std::pair(&b[k], &a[k]);
    sum.products.push_back({&shorter->flint(), &longer->flint(), sum.exponents.size()});
    if (shorter->term_count() > most_terms_of_the_shorter || !reader.read(*shorter, sum.exponents) ||
        !reader.read(*longer, sum.exponents))
      return std::nullopt;
    sum.length = std::max(sum.length, static_cast<std::size_t>(a[k].degree() + b[k].degree() + 1));
  }
  if (sum.products.size() < 2) return std::nullopt;
  sum.variable = reader.variable();
  return Polynomial(ring, (ring.flint().is_modular() ? sum_of_residues : sum_of_fractions)(sum, ring.flint()));
}

}  // namespace polymat
