#include "ring/fused.hpp"

#include <flint/fmpz_mpoly.h>

#include <algorithm>
#include <bit>

#include "ring/flint_polynomial.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

/// Terms over QQ as FLINT keeps them, with each monomial packed in one word.
struct PackedTerms {
  const fmpq* content;
  const fmpz* coefficients;
  const ulong* monomials;
  slong length;
};

constexpr fmpq rational_one{1, 1};
constexpr ulong no_variables = 0;
constexpr PackedTerms packed_one{&rational_one, &rational_one.num, &no_variables, 1};

PackedTerms packed(const Polynomial& p) {
  const fmpq_mpoly_struct* value = p.flint().rational();
  return {value->content, value->zpoly->coeffs, value->zpoly->exps, value->zpoly->length};
}

inline void add_product(fmpz* sum, const fmpz* a, const fmpz* b) {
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

bool is_small_integer(const fmpq* c) {
  constexpr slong bound = 1 << 12;
  return c->den == 1 && c->num > -bound && c->num < bound;
}

/// Adds up the coefficients of a sum of products in a hash table, and takes one content at the end. It serves the short
/// sums for which sum_of_products spends more on its tables than on the terms, so each thread keeps one.
class ProductSum {
 public:
  /// Null unless the field is QQ.
  static ProductSum* start(const Ring& ring) {
    if (ring.extension() != nullptr || ring.flint().is_modular()) return nullptr;
    thread_local ProductSum sum;
    sum.context_ = &ring.flint();
    sum.products_.clear();
    sum.bits_ = 0;
    sum.degree_ = 0;
    return &sum;
  }

  /// Whether p is packed like the others, in fields that hold that degree.
  bool admits(const Polynomial& p, long degree) {
    const flint_bitcnt_t bits = p.flint().rational()->zpoly->bits;
    if (bits_ == 0 && p.degree() > 0) {
      if (mpoly_words_per_exp(bits, layout()) != 1) return false;
      bits_ = bits;
    }
    degree_ = std::max(degree_, degree);
    return !p.has_negative_powers() && (p.degree() <= 0 || bits == bits_) &&
           (bits_ == 0 || degree_ < 1L << std::min<flint_bitcnt_t>(bits_ - 1, 19));
  }

  void add(const PackedTerms& a, const PackedTerms& b) {
    if (a.length > 0 && b.length > 0)
      products_.emplace_back(a.length <= b.length ? a : b, a.length <= b.length ? b : a);
  }

  /// False if the factors are not admitted, or so long that FLINT's dense methods gain.
  bool add(const Polynomial& a, const Polynomial& b) {
    constexpr std::size_t most_terms_of_the_shorter = 64;
    add(packed(a), packed(b));
    return admits(a, 0) && admits(b, a.degree() + b.degree()) &&
           std::min(a.term_count(), b.term_count()) <= most_terms_of_the_shorter;
  }

  /// False if all factors are constants, which leave the packing open.
  bool is_worthwhile() const { return bits_ != 0; }

  Polynomial value(const Ring& ring) {
    FlintPolynomial result(*context_);
    accumulate(result.rational()->content);
    ulong mask = 0;
    mpoly_get_cmpmask(&mask, 1, bits_, layout());
    std::sort(terms_.begin(), terms_.end(),
              [&](const Sum& a, const Sum& b) { return (a.monomial ^ mask) > (b.monomial ^ mask); });
    fmpz_mpoly_struct* target = result.rational()->zpoly;
    fmpz_mpoly_fit_length_reset_bits(target, std::ssize(terms_), bits_, context_->rational()->zctx);
    for (Sum& term : terms_) {
      target->exps[target->length] = term.monomial;
      fmpz_swap(target->coeffs + target->length++, &term.coefficient);
    }
    fmpq_mpoly_reduce(result.rational(), context_->rational());
    forget_terms();
    return {ring, std::move(result)};
  }

  /// For an order by degree, which has that in the top field.
  PolynomialSize size() {
    Rational content;
    accumulate(content.get());
    if (terms_.empty()) return {0, -1, 0};
    ulong top = 0;
    Integer common;
    const fmpz* largest = &terms_.front().coefficient;
    for (const Sum& term : terms_) {
      top = std::max(top, term.monomial);
      if (fmpz_is_one(common.get()) == 0) fmpz_gcd(common.get(), common.get(), &term.coefficient);
      const bool are_small = !COEFF_IS_MPZ(term.coefficient) && !COEFF_IS_MPZ(*largest);
      if (are_small ? std::abs(term.coefficient) > std::abs(*largest) : fmpz_cmpabs(&term.coefficient, largest) > 0)
        largest = &term.coefficient;
    }
    fmpq_mul_fmpz(content.get(), content.get(), common.get());
    fmpz_divexact(common.get(), largest, common.get());
    const PolynomialSize size{terms_.size(), static_cast<long>(top >> (bits_ * context_->generators())),
                              fmpz_bits(common.get()) + fmpq_height_bits(content.get())};
    forget_terms();
    return size;
  }

 private:
  struct Sum {
    ulong monomial;
    fmpz coefficient;
  };
  static constexpr std::size_t most_terms_to_expect = 2048;

  const mpoly_ctx_struct* layout() const { return context_->layout(); }

  /// Leaves the terms that are not 0, in no order, and their common factor.
  void accumulate(fmpq* common) {
    std::size_t count = 0;
    bool are_small = true;
    for (const auto& [a, b] : products_) {
      count += static_cast<std::size_t>(a.length * b.length);
      are_small = are_small && is_small_integer(a.content) && is_small_integer(b.content);
    }
    Rational scale;
    fmpq_set_si(common, are_small ? 1 : 0, 1);
    for (std::size_t k = 0; k < products_.size() && !are_small; ++k) {
      fmpq_mul(scale.get(), products_[k].first.content, products_[k].second.content);
      fmpq_gcd(common, common, scale.get());
    }
    forget_terms();
    make_room_for(std::min(count, most_terms_to_expect) + 1);
    for (const auto& [a, b] : products_) {
      if (are_small) {
        scale.get()->num = a.content->num * b.content->num;
      } else {
        fmpq_mul(scale.get(), a.content, b.content);
        fmpq_div(scale.get(), scale.get(), common);
      }
      for (slong i = 0; i < a.length; ++i) {
        Integer scaled;
        add_product(scaled.get(), a.coefficients + i, &scale.get()->num);
        add_multiple(a.monomials[i], scaled.get(), b);
      }
    }
    std::erase_if(terms_, [](const Sum& term) { return term.coefficient == 0; });
  }

  void add_multiple(ulong monomial, const fmpz* coefficient, const PackedTerms& b) {
    for (slong j = 0; j < b.length; ++j) {
      std::uint32_t& slot = slot_of(monomial + b.monomials[j]);
      if (slot == 0) {
        terms_.push_back({monomial + b.monomials[j], 0});
        slot = static_cast<std::uint32_t>(terms_.size());
      }
      add_product(&terms_[slot - 1].coefficient, coefficient, b.coefficients + j);
      if (2 * terms_.size() > last_slot_) make_room_for(2 * terms_.size());
    }
  }

  void make_room_for(std::size_t count) {
    slots_.assign(std::bit_ceil(2 * count), 0);
    last_slot_ = slots_.size() - 1;
    shift_ = std::countl_zero(last_slot_);
    for (std::uint32_t i = 0; i < terms_.size(); ++i) slot_of(terms_[i].monomial) = i + 1;
  }

  std::uint32_t& slot_of(ulong monomial) {
    std::size_t place = monomial * 0x9E37'79B9'7F4A'7C15U >> shift_;
    while (slots_[place] != 0 && terms_[slots_[place] - 1].monomial != monomial) place = (place + 1) & last_slot_;
    return slots_[place];
  }

  void forget_terms() {
    for (Sum& term : terms_) fmpz_clear(&term.coefficient);
    terms_.clear();
    if (slots_.size() <= 4 * most_terms_to_expect) return;
    terms_.shrink_to_fit();
    slots_ = std::vector<std::uint32_t>();
  }

  const FlintContext* context_ = nullptr;
  std::vector<std::pair<PackedTerms, PackedTerms>> products_;
  flint_bitcnt_t bits_ = 0;
  long degree_ = 0;
  std::vector<Sum> terms_;
  /// Places in `terms_`, counted from 1.
  std::vector<std::uint32_t> slots_;
  std::size_t last_slot_ = 0;
  int shift_ = 0;
};

ProductSum* as_sum(const Polynomial& a, const Polynomial& q, const Polynomial& b) {
  require_same_ring(a.ring(), q.ring());
  require_same_ring(a.ring(), b.ring());
  ProductSum* sum = ProductSum::start(a.ring());
  if (sum == nullptr) return nullptr;
  sum->add(packed_one, packed(a));
  return sum->admits(a, a.degree()) && sum->add(q, b) && sum->is_worthwhile() ? sum : nullptr;
}

/// p with powers[k] for the k-th power of a variable. Nothing unless they reach that far, and all are admitted.
std::optional<Polynomial> with_powers(const Polynomial& p, std::size_t variable, std::span<const Polynomial> powers) {
  ProductSum* sum = ProductSum::start(p.ring());
  const auto admits = [&](const Polynomial& power) { return sum->admits(power, p.degree() + power.degree()); };
  if (sum == nullptr || p.is_constant() || !sum->admits(p, 0) || !std::all_of(powers.begin(), powers.end(), admits))
    return std::nullopt;
  const flint_bitcnt_t bits = p.flint().rational()->zpoly->bits;
  ulong packed_variable = 0;
  slong word = 0;
  slong shift = 0;
  mpoly_gen_monomial_offset_shift_sp(&packed_variable, &word, &shift, static_cast<slong>(variable), bits,
                                     p.ring().flint().layout());
  const PackedTerms terms = packed(p);
  std::vector<ulong> rests(terms.monomials, terms.monomials + terms.length);
  for (std::size_t i = 0; i < rests.size(); ++i) {
    const ulong exponent = rests[i] >> shift & ~ulong{0} >> (FLINT_BITS - bits);
    if (exponent >= powers.size()) return std::nullopt;
    rests[i] -= exponent * packed_variable;
    sum->add({terms.content, terms.coefficients + i, &rests[i], 1}, packed(powers[exponent]));
  }
  return sum->value(p.ring());
}

}  // namespace

Polynomial plus_product(const Polynomial& a, const Polynomial& q, const Polynomial& b) {
  // A merge is quicker than a table once that leaves the cache.
  constexpr std::size_t most_terms = 1000;
  if (b.is_zero()) return a;
  ProductSum* sum = a.term_count() + b.term_count() <= most_terms ? as_sum(a, q, b) : nullptr;
  return sum != nullptr ? sum->value(a.ring()) : a + q * b;
}

std::optional<PolynomialSize> size_of_plus_product(const Polynomial& a, const Polynomial& q, const Polynomial& b) {
  ProductSum* sum = a.ring().order() == MonomialOrder::degrevlex ? as_sum(a, q, b) : nullptr;
  return sum != nullptr ? std::optional(sum->size()) : std::nullopt;
}

Polynomials substitute(Polynomials polynomials, std::size_t variable, const Polynomial& value) {
  // Beyond these, Horner's rule gains by adding up like terms as it goes.
  constexpr std::size_t most_terms = 40;
  constexpr long highest_power = 16;
  Polynomials powers{Polynomial(value.ring(), 1)};
  for (Polynomial& p : polynomials) {
    require_same_ring(p.ring(), value.ring());
    const long degree = p.degree(variable);
    if (degree <= 0) continue;
    while (std::ssize(powers) <= degree && degree <= highest_power && powers.back().term_count() <= most_terms)
      powers.push_back(powers.back() * value);
    const auto image = with_powers(p, variable, powers);
    p = image ? *image : substitute(p, variable, value);
  }
  return polynomials;
}

Polynomial leading_term(const Polynomial& p) {
  const Ring& ring = p.ring();
  if (ring.extension() != nullptr || ring.flint().is_modular())
    return p.leading_coefficient() * Polynomial::monomial(ring, p.leading_monomial());
  FlintPolynomial term(ring.flint());
  fmpq_mpoly_get_term(term.rational(), p.flint().rational(), 0, ring.flint().rational());
  return {ring, std::move(term)};
}

Polynomial quotient_of(const Polynomial& a, const Polynomial& b) {
  const Ring& ring = a.ring();
  if (ring.extension() != nullptr || a.is_laurent() || b.is_laurent() || b.is_zero() || ring != b.ring())
    return divide(a, b).quotient;
  FlintPolynomial q(ring.flint());
  if (ring.flint().is_modular()) {
    nmod_mpoly_div(q.modular(), a.flint().modular(), b.flint().modular(), ring.flint().modular());
  } else {
    fmpq_mpoly_div(q.rational(), a.flint().rational(), b.flint().rational(), ring.flint().rational());
  }
  return {ring, std::move(q)};
}

}  // namespace polymat
