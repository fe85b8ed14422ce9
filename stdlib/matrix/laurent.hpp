#pragma once

// From a matrix over a Laurent ring to one over its polynomials, where degrees and Gröbner bases have a meaning.

#include <functional>

#include "matrix/operations.hpp"
#include "ring/laurent.hpp"

namespace polymat {

/// A times its monomial denominator, in Ring::polynomials.
Matrix cleared(const Matrix& A);
/// Each row divided by its monomial content, in Ring::polynomials. They span the same Laurent module.
Matrix row_cores(const Matrix& A);

/// A = diag(rows) * core * diag(columns), with monomials on the diagonals, and the core in Ring::polynomials.
struct MonomialScaling {
  Polynomials rows;
  Matrix core;
  Polynomials columns;
};
MonomialScaling without_monomial_contents(const Matrix& A);

/// Lets `work` add multiples of rows and columns to others on the core of A, and does the same to A if that makes it
/// lighter. True if it did.
bool lighten_through_core(Transformed& A, const std::function<void(Transformed&)>& work, Context& context);

}  // namespace polymat
