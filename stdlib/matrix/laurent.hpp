#pragma once

// From a matrix over a Laurent ring to one over its polynomials, where degrees and Gröbner bases have a meaning.
// Each of these leaves a matrix over a polynomial ring as it is, so no caller asks which it has.

#include <functional>
#include <optional>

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

/// Divisors of minors, which units do not change, from those that `of_core` finds for that core.
Polynomials divisors_through_core(const Matrix& A, const std::function<Polynomials(const Matrix&)>& of_core);

/// The size that Euclid's algorithm lowers. No unit changes it.
long reduced_degree(const Polynomial& p);

/// A * B by `multiply` on the numerators, where that spares a shift for each product of two entries.
std::optional<Matrix> product_of_numerators(const Matrix& A, const Matrix& B,
                                            const std::function<Matrix(const Matrix&, const Matrix&)>& multiply);

/// A core is costly to set up, so a cheap step may as well go on there until it is stuck.
enum class OnCore { once, until_stuck };

/// For a `step` that goes by degrees, adds multiples of rows and columns to others, and says if it did. For a Laurent
/// matrix it works on the core, and A follows if that makes it lighter. True if A has changed.
bool lighten_by_degrees(Transformed& A, const std::function<bool(Transformed&)>& step, Context& context,
                        OnCore rounds = OnCore::once);

}  // namespace polymat
