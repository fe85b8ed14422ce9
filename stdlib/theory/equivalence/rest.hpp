#pragma once

// What is left of a matrix on the way to its Smith form, once no unit is in sight, and what its line bundles say.

#include "theory/curves/bundles.hpp"
#include "theory/equivalence/smith_steps.hpp"

namespace polymat {

class Rest {
 public:
  Rest(const Matrix& A, Context& context) : A_(A), context_(context) {}

  const Matrix& matrix() const { return A_; }
  /// The invariant factors, computed when first asked for. They assume nothing until `assume_factors`.
  const Polynomials& factors();
  void assume_factors() const;

 private:
  const Matrix& A_;
  Context& context_;
  std::optional<Polynomials> factors_;
};

/// Each rest has the bundles of the one before, so this is kept from rest to rest.
class BundlesOfRests {
 public:
  explicit BundlesOfRests(Context& context) : context_(context) {}

  std::optional<Finding> refuted_by_one_place(Rest& rest);
  /// A `no`, or an `unknown` if only a construction could succeed and there is none. Otherwise it notes a generator, or
  /// what is open. `is_whole` says that nothing has been split off.
  std::optional<Finding> examine(Rest& rest, bool has_construction, bool is_whole);
  /// Not if it has its generator, or if a bundle was left open.
  bool is_worth_examining(const Matrix& rest) const;

  bool has_generator(const Matrix& rest) const { return trivial_ && trivial_->rest == rest; }
  /// For the rest that has it.
  std::optional<Split> pivots_from_its_generator() const;

  const std::optional<because::OpenBundle>& what_is_open() const { return open_; }

 private:
  Finding refuted(const Rest& rest, const LineBundle& bundle, const because::NotPrincipal& proof) const;

  /// A rest whose bundles are trivial, with that of lowest order.
  struct Trivial {
    Matrix rest;
    LineBundle bundle;
    Polynomial generator;
  };

  Context& context_;
  std::optional<Trivial> trivial_;
  std::optional<because::OpenBundle> open_;
};

}  // namespace polymat
