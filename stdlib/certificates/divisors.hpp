#pragma once

// The determinants that a left factor of F can have.

#include "certificates/proof.hpp"

namespace polymat::proofs {

/// For `factor F wrt h`, the power of h that the claim names.
Known wanted_determinant(Proof& proof, const Result& result, const Known& h);

/// A maximal minor that d does not divide, or all of them if they are too many to search.
MatrixTerm minors_outside(Proof& proof, const Known& F, const Polynomial& d);

/// That only one lattice has the determinant d, which has no monomial factor in a Laurent ring.
void check_forced(Proof& proof, const Known& F, const Known& d);

/// The divisors of d_l, for independent rows. The script shows that their primes are those of d_l.
class Divisors {
 public:
  Divisors(Proof& proof, const Known& F);

  const Polynomial& top() const { return top_; }
  Known as_product(const Polynomial& d) const { return proof_.as_product(primes_, d); }
  /// Proves a `no` for each one that is chosen and is no unit. Throws MathError if one is not refuted on its own.
  void refute(const std::function<bool(const Polynomial&)>& is_chosen) const;

 private:
  Proof& proof_;
  Known F_;
  Polynomial top_;
  std::vector<PrimePower> powers_;
  std::vector<Known> primes_;
};

}  // namespace polymat::proofs
