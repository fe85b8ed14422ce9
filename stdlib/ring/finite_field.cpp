#include "ring/finite_field.hpp"

#include <flint/fq_nmod_mpoly_factor.h>
#include <flint/nmod_poly.h>

#include "base/errors.hpp"

namespace polymat {

/// A polynomial in the root, which is how FLINT keeps an element of the field.
class FiniteField::InRoot {
 public:
  explicit InRoot(const FlintContext& context) { nmod_poly_init(&value_, context.characteristic()); }
  InRoot(const InRoot&) = delete;
  InRoot& operator=(const InRoot&) = delete;
  ~InRoot() { nmod_poly_clear(&value_); }
  nmod_poly_struct* get() { return &value_; }

 private:
  nmod_poly_struct value_{};
};

/// Owns a polynomial over GF(p^k). It keeps the root's place among the generators, with exponent 0.
class FiniteField::Packed {
 public:
  explicit Packed(const FiniteField& field) : context_(&field.packed_) { fq_nmod_mpoly_init(&value_, context_); }
  Packed(const FiniteField& field, const FlintPolynomial& p) : Packed(field) {
    InRoot coefficient(p.context());
    FlintPolynomial::Exponents monomial;
    FlintPolynomial::Exponents next;
    const auto push = [&] {
      // Not fq_nmod_reduce, which takes only twice the field's degree. A residue field of a number field gets more.
      nmod_poly_rem(coefficient.get(), coefficient.get(), context_->fqctx->modulus);
      if (nmod_poly_is_zero(coefficient.get()) == 0)
        fq_nmod_mpoly_push_term_fq_nmod_ui(&value_, coefficient.get(), monomial.data(), context_);
      nmod_poly_zero(coefficient.get());
    };
    for (std::size_t i = 0; i < p.length(); ++i) {
      p.read_exponents(i, next);
      const auto power = static_cast<slong>(std::exchange(next.back(), 0));
      if (next != monomial) push();
      std::swap(next, monomial);
      nmod_poly_set_coeff_ui(coefficient.get(), power, p.modular()->coeffs[i]);
    }
    push();
  }
  Packed(const Packed&) = delete;
  Packed& operator=(const Packed&) = delete;
  ~Packed() { fq_nmod_mpoly_clear(&value_, context_); }
  fq_nmod_mpoly_struct* get() { return &value_; }

 private:
  const fq_nmod_mpoly_ctx_struct* context_;
  fq_nmod_mpoly_struct value_{};
};

FiniteField::FiniteField(const FlintPolynomial& minimal) : flat_(minimal.context()) {
  const auto generators = static_cast<slong>(flat_.generators());
  InRoot modulus(flat_);
  nmod_mpoly_get_nmod_poly(modulus.get(), minimal.modular(), generators - 1, flat_.modular());
  fq_nmod_ctx_t field;
  fq_nmod_ctx_init_modulus(field, modulus.get(), "w");
  fq_nmod_mpoly_ctx_init(&packed_, generators, ORD_LEX, field);
  fq_nmod_ctx_clear(field);
}

FiniteField::~FiniteField() { fq_nmod_mpoly_ctx_clear(&packed_); }

const Logarithms& FiniteField::logarithms() const {
  std::call_once(seeks_logarithms_, [&] { logarithms_.emplace(packed_.fqctx); });
  return *logarithms_;
}

FlintPolynomial FiniteField::unpacked(const fq_nmod_mpoly_struct* p) const {
  FlintPolynomial flat(flat_);
  InRoot coefficient(flat_);
  FlintPolynomial::Exponents exponents(flat_.generators());
  for (slong i = 0; i < fq_nmod_mpoly_length(p, &packed_); ++i) {
    fq_nmod_mpoly_get_term_exp_ui(exponents.data(), p, i, &packed_);
    fq_nmod_mpoly_get_term_coeff_fq_nmod(coefficient.get(), p, i, &packed_);
    for (slong k = nmod_poly_degree(coefficient.get()); k >= 0; --k) {
      exponents.back() = static_cast<unsigned long>(k);
      nmod_mpoly_push_term_ui_ui(flat.modular(), nmod_poly_get_coeff_ui(coefficient.get(), k), exponents.data(),
                                 flat_.modular());
    }
  }
  flat.finish();
  return flat;
}

FlintPolynomial FiniteField::gcd(const FlintPolynomial& a, const FlintPolynomial& b) const {
  Packed common(*this);
  if (fq_nmod_mpoly_gcd(common.get(), Packed(*this, a).get(), Packed(*this, b).get(), &packed_) == 0)
    throw LimitError("a polynomial is too large for this operation");
  return unpacked(common.get());
}

std::optional<FlintPolynomial> FiniteField::exact_quotient(const FlintPolynomial& a, const FlintPolynomial& b) const {
  Packed quotient(*this);
  if (fq_nmod_mpoly_divides(quotient.get(), Packed(*this, a).get(), Packed(*this, b).get(), &packed_) == 0)
    return std::nullopt;
  return unpacked(quotient.get());
}

FlintPolynomial::Factors FiniteField::factor(const FlintPolynomial& p) const {
  fq_nmod_mpoly_factor_t found;
  fq_nmod_mpoly_factor_init(found, &packed_);
  const bool is_factored = fq_nmod_mpoly_factor(found, Packed(*this, p).get(), &packed_) != 0;
  FlintPolynomial::Factors factors;
  for (slong i = 0; is_factored && i < found->num; ++i)
    factors.emplace_back(unpacked(found->poly + i), fmpz_get_ui(found->exp + i));
  fq_nmod_mpoly_factor_clear(found, &packed_);
  if (!is_factored) throw LimitError("a polynomial is too large to factor");
  return factors;
}

}  // namespace polymat
