#pragma once

#include <span>

#include "engines/groebner/f4/macaulay_matrix.hpp"
#include "engines/images/coordinates.hpp"
#include "matrix/context.hpp"

namespace polymat::f4 {

/// Reduces rows in the field itself, without fractions.
class ExactCheck {
 public:
  /// The coefficients of each source must outlive it. Those of reducers and results lead with no algebraic number.
  ExactCheck(const Coordinates& coordinates, const std::vector<IntegralVector>& coefficients);

  /// Whether the reducers and the results reduce every row to 0. With parameters, notes what it takes for the results
  /// to keep their leads, and to stay combinations of the rows and the reducers.
  bool reduces_to_zero(const MacaulayMatrix& matrix, Context& context) const;

 private:
  using Pivots = std::vector<const Multiple*>;

  bool reduces_over_numbers(std::span<const Multiple> rows, const Pivots& pivots, Context& context) const;
  /// Its coefficients on the results, if it reduces to 0.
  std::optional<Polynomials> reduce_with_parameters(const Multiple& row, const MacaulayMatrix& matrix,
                                                    const Pivots& pivots, Context& context) const;

  const Coordinates& coordinates_;
  const std::vector<IntegralVector>& coefficients_;
  /// The multiplication table without parameters, and the coefficients as constants with them.
  IntegralVector table_;
  Coefficients<Polynomial> constants_;
};

}  // namespace polymat::f4
