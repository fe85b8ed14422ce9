#pragma once

#include <optional>

#include "matrix/operations.hpp"

namespace polymat {

/// Independent rows that span the same module as the rows of A. There are none unless that module is projective.
std::optional<Matrix> free_basis(const Matrix& A, Context& context);

/// A basis that a bounded search finds among the rows themselves, once they are lightened.
std::optional<Matrix> basis_among_rows(const Matrix& A, Context& context);

/// If dependent rows in two variables span the kernel of a lighter ZLP matrix: a U that starts with a basis of it. That
/// takes one completion, of the lighter matrix. The relations among the rows lead to two, of larger ones.
std::optional<Unimodular> basis_from_annihilator(const Matrix& A, Context& context);

}  // namespace polymat
