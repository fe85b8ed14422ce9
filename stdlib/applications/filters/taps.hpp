#pragma once

// A filter in a Laurent ring, as a table of its coefficients. In one variable the table is a row. In two, its entry
// (i, j) belongs to the first variable's power i and the second's power j.

#include "matrix/matrix.hpp"

namespace polymat {

struct Taps {
  Matrix table;
  /// The monomial of the first entry.
  Polynomial origin;
};

/// These throw MathError for any other number of variables, or another shape.
Taps taps_of(const Polynomial& filter);
/// With the origin 1. In one variable a column will do too.
Polynomial filter_with_taps(const Matrix& table);

/// The lowest and the highest exponent of a variable in them all, and zeros if all are 0.
std::pair<long, long> exponent_range(const Polynomials& filters, std::size_t variable);

}  // namespace polymat
