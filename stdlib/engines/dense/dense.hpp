#pragma once

// Matrices over k[x], for any field k. They may lie in a larger ring, but must hold no second variable and no negative
// power. Every result is exact. docs/one-variable.md has the methods and the proofs.
//
// A row's pivot is its last entry of highest degree. In Popov form the pivots are monic, run from left to right, and
// are of higher degree than the rest of their columns. No basis of the same module has lower row degrees.

#include <optional>

#include "matrix/context.hpp"

namespace polymat::dense {

Polynomial determinant(const Matrix& A, Context& context);
std::size_t rank(const Matrix& A, Context& context);

/// The basis in Popov form of {w : w * F = 0}.
Matrix kernel(const Matrix& F, Context& context);
/// Each row of B less the combination of the rows of P that leaves the lowest degree. P must be in Popov form.
Matrix remainder(const Matrix& B, const Matrix& P, Context& context);
/// An X with X * A = B, if there is one. Unless every prime was unlucky, it is its own remainder by the kernel of A.
std::optional<Matrix> solve(const Matrix& A, const Matrix& B, Context& context);

/// The Hermite form is in row echelon form, with monic pivots and lower degrees above them.
enum class Form { popov, hermite };

/// U * F = form, with U unimodular. Zero rows come last, and their rows of U are the kernel.
struct NormalForm {
  Matrix form;
  Matrix U;
};
NormalForm normal_form(const Matrix& F, Form form, Context& context);

/// F = G * basis, where `basis` is the form without its zero rows, and so G is right prime. It costs less than U.
struct RowBasis {
  Matrix G;
  Matrix basis;
};
RowBasis row_basis(const Matrix& F, Form form, Context& context);

}  // namespace polymat::dense
