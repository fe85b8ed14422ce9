#pragma once

// Writes the lines of a certificate. No value that it states is trusted: whatever a proof uses of one, it checks.

#include "certificates/certificate.hpp"
#include "certificates/stated.hpp"
#include "ring/divisibility.hpp"

namespace polymat::proofs {

class Proof {
 public:
  Proof(const Ring& ring, Reader reader, Context& context);

  const Ring& ring() const { return certificate_.ring; }
  Context& context() const { return context_; }
  bool is_for_prover() const { return reader_ == Reader::prover; }
  bool has_monomial_units() const;
  Certificate& certificate() { return certificate_; }

  void heading(const std::string& text);
  void note(const std::string& text);
  void check(const std::string& what, const Condition& condition);

  Known state(const std::string& name, const MatrixFraction& P);
  Known state(const std::string& name, const Matrix& A) { return state(name, as_input(A)); }
  Known state(const std::string& name, const Polynomial& p) { return state(name, as_input(p)); }
  /// Each generator is scaled to read best.
  MatrixTerm state_ideal(const std::string& name, Polynomials generators);
  MatrixTerm let(const std::string& name, const MatrixTerm& term);
  Stated let(const std::string& name, const Stated& A);

  // Modules over the ring itself: in a Laurent ring, monomials are units here.

  MatrixTerm saturated(const MatrixTerm& M) const;
  Condition holds(const MatrixTerm& M, const MatrixTerm& rows) const { return spans(saturated(M), rows); }
  Condition lies_in(const MatrixTerm& A, const MatrixTerm& ideal) const { return in_ideal(A, saturated(ideal)); }
  Condition same_ideal(const MatrixTerm& I, const MatrixTerm& J) const { return lies_in(I, J) && lies_in(J, I); }
  Condition is_whole(const MatrixTerm& ideal) const { return lies_in(identity(1), ideal); }
  Condition are_coprime(const MatrixTerm& entries) const { return is_whole(gcd(entries)); }

  // Steps that many proofs share.

  /// States the inverse, and multiplies it out.
  void check_unimodular(const std::string& name, const Known& U);
  /// States some X with X * A = B, for B of that value.
  void check_combination(const std::string& what, const Known& A, const Stated& B, const Matrix& value);
  /// Gives a largest submatrix that is not singular.
  RankProfile check_rank(const std::string& name, const Known& F);
  /// The same polynomial up to a unit, which exact divisions among polynomials can use.
  Known without_monomials(const std::string& name, const Known& p);
  /// Shown to be irreducible.
  std::vector<Known> state_primes(const std::vector<PrimePower>& powers);
  /// Of those primes, where p is a product of them up to a unit.
  Known as_product(const std::vector<Known>& primes, const Polynomial& p) const;

 private:
  Polynomial clearing_factor(const Polynomials& entries) const;
  /// Checks its shape, on which the other checks rely: with a wide U, U * X = I would not make U unimodular.
  MatrixTerm let_value(const std::string& name, const Matrix& A);

  Certificate certificate_;
  Reader reader_;
  Context& context_;
};

}  // namespace polymat::proofs
