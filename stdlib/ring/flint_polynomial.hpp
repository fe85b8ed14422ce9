#pragma once

// Polynomials over QQ or GF(p), as FLINT keeps them. Only for the folders that see FLINT.

#include <flint/fmpq_mpoly.h>
#include <flint/mpoly.h>
#include <flint/nmod_mpoly.h>

#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/integer.hpp"
#include "ring/ring.hpp"

namespace polymat {

/// How FLINT packs the monomials of low degree, where they take one word.
struct WordPacking {
  /// Of each field, and 0 if a word is too little.
  flint_bitcnt_t bits = 0;
  long most_degree = 0;
  /// With these bits flipped, monomials compare as words do.
  ulong reversed_fields = 0;
  /// Of all fields. They are clear in a monomial.
  ulong top_bits = 0;
};

class FlintContext {
 public:
  FlintContext(std::uint64_t characteristic, std::size_t generators, MonomialOrder order);
  FlintContext(const FlintContext&) = delete;
  FlintContext& operator=(const FlintContext&) = delete;
  ~FlintContext();

  bool is_modular() const { return characteristic_ != 0; }
  std::uint64_t characteristic() const { return characteristic_; }
  /// At least 1, since FLINT is not safe without a generator.
  std::size_t generators() const { return generators_; }
  const fmpq_mpoly_ctx_struct* rational() const { return &rational_; }
  const nmod_mpoly_ctx_struct* modular() const { return &modular_; }
  /// How monomials are packed.
  const mpoly_ctx_struct* layout() const { return is_modular() ? modular_.minfo : rational_.zctx->minfo; }
  const WordPacking& word_packing() const { return word_packing_; }
  /// These are for that packing, and the last for an order by degree.
  std::size_t shift_in_word(std::size_t generator) const {
    return word_packing_.bits * (layout()->rev != 0 ? generator : generators_ - 1 - generator);
  }
  ulong exponent_in(ulong monomial, std::size_t generator) const {
    return monomial >> shift_in_word(generator) & ~ulong{0} >> (FLINT_BITS - word_packing_.bits);
  }
  ulong packed_generator(std::size_t generator) const {
    return (ulong{1} << shift_in_word(generator)) + (layout()->deg != 0 ? ulong{1} << shift_of_degree() : 0);
  }
  std::size_t shift_of_degree() const { return word_packing_.bits * generators_; }

  union Storage {
    fmpq_mpoly_struct rational;
    nmod_mpoly_struct modular;
  };
  /// As FLINT starts a polynomial. It holds no memory, so it can be copied.
  const Storage& zero() const { return zero_; }

 private:
  std::uint64_t characteristic_;
  std::size_t generators_;
  fmpq_mpoly_ctx_struct rational_{};
  nmod_mpoly_ctx_struct modular_{};
  WordPacking word_packing_;
  Storage zero_{};
};

/// The context must outlive the polynomial, and operands must share one. No argument is checked here.
class FlintPolynomial {
 public:
  using Exponents = std::vector<unsigned long>;
  using Factors = std::vector<std::pair<FlintPolynomial, unsigned long>>;
  struct Cofactors;
  /// The degree in some generators, and how often their exponents change from one term to the next, plus 1.
  struct Size {
    long degree = -1;
    std::size_t terms = 0;
  };

  explicit FlintPolynomial(const FlintContext& context) : context_(&context), storage_(context.zero()) {}
  FlintPolynomial(const FlintPolynomial& other);
  FlintPolynomial(FlintPolynomial&& other) noexcept
      : context_(other.context_), storage_(std::exchange(other.storage_, other.context_->zero())) {}
  FlintPolynomial& operator=(FlintPolynomial other) noexcept;
  ~FlintPolynomial();
  /// From a polynomial of any context that is like this one.
  void assign(const FlintPolynomial& other);

  /// Throws MathError if the characteristic divides the denominator.
  static FlintPolynomial constant(const FlintContext& context, const Rational& value);
  static FlintPolynomial generator(const FlintContext& context, std::size_t index);

  const FlintContext& context() const { return *context_; }
  std::size_t length() const {
    return static_cast<std::size_t>(context().is_modular() ? modular()->length : rational()->zpoly->length);
  }
  bool is_constant() const;
  bool is_one() const;
  long degree() const;
  long degree(std::size_t generator) const;
  /// In the generators below `count`. The order must be lexicographic.
  Size size_in_first(std::size_t count) const;
  /// No exponent reaches 2 to this power.
  flint_bitcnt_t exponent_bits() const { return context().is_modular() ? modular()->bits : rational()->zpoly->bits; }
  /// The bits of the largest coefficient.
  std::size_t height() const;
  void read_exponents(std::size_t term, Exponents& exponents) const;
  /// Over GF(p), the residue of least absolute value.
  Rational coefficient(std::size_t term) const;
  /// The constant that leaves coprime integers with a positive lead; over GF(p), the leading coefficient.
  Rational content() const;

  /// Terms may come in any order, and `finish` ends the run.
  void push_term(const Rational& coefficient, const Exponents& exponents);
  /// Quicker, but all terms of the run must come this way.
  void push_integer_term(const Integer& coefficient, const Exponents& exponents);
  void finish();

  bool operator==(const FlintPolynomial& other) const;
  FlintPolynomial operator-() const;
  FlintPolynomial operator+(const FlintPolynomial& other) const;
  FlintPolynomial operator-(const FlintPolynomial& other) const;
  FlintPolynomial operator*(const FlintPolynomial& other) const;
  FlintPolynomial power(unsigned long exponent) const;
  std::optional<FlintPolynomial> exact_quotient(const FlintPolynomial& divisor) const;
  std::pair<FlintPolynomial, FlintPolynomial> divide(const FlintPolynomial& divisor) const;
  FlintPolynomial gcd(const FlintPolynomial& other) const;
  Cofactors cofactors(const FlintPolynomial& other) const;
  FlintPolynomial derivative(std::size_t generator) const;
  FlintPolynomial coefficient_of(std::size_t generator, unsigned long exponent) const;
  FlintPolynomial evaluate(std::size_t generator, const Rational& value) const;
  /// The irreducible factors, each up to a constant.
  Factors factor() const;
  /// (s, t) with s * this + t * other = their monic gcd. Neither may hold another generator.
  std::pair<FlintPolynomial, FlintPolynomial> bezout(const FlintPolynomial& other, std::size_t generator) const;

  fmpq_mpoly_struct* rational() { return &storage_.rational; }
  const fmpq_mpoly_struct* rational() const { return &storage_.rational; }
  nmod_mpoly_struct* modular() { return &storage_.modular; }
  const nmod_mpoly_struct* modular() const { return &storage_.modular; }
  const ulong* packed() const { return context().is_modular() ? modular()->exps : rational()->zpoly->exps; }

 private:
  const FlintContext* context_;
  FlintContext::Storage storage_;
};

/// The monic gcd, and the quotients by it.
struct FlintPolynomial::Cofactors {
  FlintPolynomial gcd;
  FlintPolynomial of_this;
  FlintPolynomial of_other;
};

/// Throws MathError if p divides the denominator.
std::uint64_t residue_of(const Rational& value, std::uint64_t p);

}  // namespace polymat
