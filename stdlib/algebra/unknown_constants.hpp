#pragma once

// Polynomial equations for unknown constants, as they come from an ansatz: a sum of products of the unknowns, each
// times a row of polynomials, must be 0.

#include <functional>
#include <optional>

#include "matrix/context.hpp"

namespace polymat {

class UnknownConstants {
 public:
  using Filter = std::function<bool(const Polynomials& values)>;

  explicit UnknownConstants(std::size_t count) : count_(count) {}

  /// Adds the product of some unknowns, or of none, times the entries of a matrix.
  void add(Indices unknowns, Matrix summand) { summands_.emplace_back(std::move(unknowns), std::move(summand)); }

  /// Values in the field, with many zeros among the last unknowns. It guesses where the equations leave a choice, so
  /// to find none proves nothing, and it needs a budget. Before each guess, a Gröbner basis gets some `patience`.
  std::optional<Polynomials> solve(Budgets::Work patience, Context& context, const Filter& is_wanted = {}) const;

 private:
  std::size_t count_;
  std::vector<std::pair<Indices, Matrix>> summands_;
};

}  // namespace polymat
