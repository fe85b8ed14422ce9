#pragma once

// What the functions of one variable share. The ring may have other variables, as long as they do not occur.

#include <string_view>

#include "algebra/linear.hpp"

namespace polymat {

/// Throws a MathError that names the variables if more than one occurs. `subject` is as in "a realization".
void require_one_variable(const Ring& ring, const Polynomials& polynomials, std::string_view subject);
void require_one_variable(const MatrixFraction& P, std::string_view subject);

/// Throws a MathError that starts with the `rule`, and names an entry that is not proper. P must be over polynomials.
void require_proper(const MatrixFraction& P, std::string_view rule);

/// P(1/s), for a P over polynomials.
MatrixFraction at_reciprocal(const MatrixFraction& P);

/// The entries of the numerator, and then the denominator.
Polynomials parts_of(const MatrixFraction& P);
/// The same rational matrix with its negative powers moved below, and then over Ring::polynomials.
MatrixFraction without_negative_powers(const MatrixFraction& P);
MatrixFraction over_polynomials(const MatrixFraction& P);
/// The Q for which P - Q is strictly proper. P must be over polynomials.
Matrix polynomial_part(const MatrixFraction& P, Context& context);

}  // namespace polymat
