#pragma once

// Bezout's identity in one variable over many parameters. Euclid's algorithm would nest fractions, whose gcds are
// ruinous. Here the weights solve one linear system, of Sylvester's kind, whose determinant is their only denominator.

#include <optional>

#include "matrix/context.hpp"

namespace polymat {

/// Whether A holds one variable and so many parameters that nothing but a constant should be divided by.
bool has_many_parameters(const Matrix& A);

/// A row w with w * column = 1, for a column in one variable over parameters. Nothing if the entries have a common
/// factor, and in rare other cases.
std::optional<Matrix> weights_by_sylvester(const Matrix& column, Context& context);

}  // namespace polymat
