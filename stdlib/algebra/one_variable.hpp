#pragma once

// Matrices in one variable. docs/one-variable.md has the forms. A function that returns an optional gives nothing if
// the matrix is better left to the general methods.

#include <optional>

#include "matrix/laurent.hpp"

namespace polymat {

/// U * F = H, with U unimodular. H is in row echelon form, with monic pivots and entries of lower degree above them.
/// In a Laurent ring none of those has a negative power, and the pivots have a constant term.
struct HermiteForm {
  Matrix H;
  Matrix U;
};

/// Throws MathError if F holds more than one variable.
HermiteForm hermite_form(const Matrix& F, Context& context);

/// U * F = P, with U unimodular. The ring needs a monomial order.
struct PopovForm {
  Matrix P;
  Matrix U;
};
PopovForm popov_form(const Matrix& F, Context& context);
/// Degrees in column j count shifts[j] more.
PopovForm popov_form(const Matrix& F, const std::vector<long>& shifts, Context& context);
/// The nonzero rows of P, which cost less than U.
Matrix popov_basis(const Matrix& F, Context& context);

/// F = G * F1, with F1 left prime and G a basis of the columns.
std::optional<std::pair<Matrix, Matrix>> by_column_basis(const Matrix& F, Context& context);

/// For a ZLP matrix, a unimodular one that starts with it. It is not checked.
std::optional<Unimodular> completion_in_one_variable(const Matrix& H, Context& context);

/// Whether that would have very long coefficients, so that it pays to look for units first.
bool has_long_completion_in_one_variable(const Matrix& H);

/// Over a polynomial ring. It is not checked.
std::optional<Decomposition> smith_form_in_one_variable(const Matrix& F, Context& context);
/// The core of a Laurent matrix, if that function is the best way to its Smith form.
std::optional<MonomialScaling> core_in_one_variable(const Matrix& F);

/// From the X that `lift` gives for X * A = B, and the `syzygies` of A: in one variable, the solution of least degree.
Matrix least_solution(const Matrix& X, const Matrix& A, const Matrix& B, const Matrix& kernel, Context& context);

}  // namespace polymat
