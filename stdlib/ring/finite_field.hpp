#pragma once

// Divisibility over GF(p^k), by FLINT's fq_nmod_mpoly. Private to ring/.

#include <flint/fq_nmod.h>
#include <flint/fq_nmod_mpoly.h>

#include <mutex>

#include "ring/flint_polynomial.hpp"
#include "ring/logarithms.hpp"

namespace polymat {

/// Takes and gives polynomials over GF(p) in lexicographic order, whose last generator stands for the root.
class FiniteField {
 public:
  /// The minimal polynomial is monic and irreducible. Its context must outlive this.
  explicit FiniteField(const FlintPolynomial& minimal);
  FiniteField(const FiniteField&) = delete;
  FiniteField& operator=(const FiniteField&) = delete;
  ~FiniteField();

  /// Monic.
  FlintPolynomial gcd(const FlintPolynomial& a, const FlintPolynomial& b) const;
  std::optional<FlintPolynomial> exact_quotient(const FlintPolynomial& a, const FlintPolynomial& b) const;
  FlintPolynomial::Factors factor(const FlintPolynomial& p) const;
  /// For a field that is small enough. They are found at their first use.
  const Logarithms& logarithms() const;

 private:
  class InRoot;
  class Packed;
  FlintPolynomial unpacked(const fq_nmod_mpoly_struct* p) const;

  const FlintContext& flat_;
  fq_nmod_mpoly_ctx_struct packed_{};
  mutable std::once_flag seeks_logarithms_;
  mutable std::optional<Logarithms> logarithms_;
};

}  // namespace polymat
