#pragma once

// Questions about the module that the rows of a matrix span.

#include <optional>

#include "matrix/context.hpp"
#include "matrix/matrix.hpp"

namespace polymat {

/// Whether every row of `rows` is a combination of the rows of A.
bool spans(const Matrix& A, const Matrix& rows, Context& context);
/// Whether the rows of A span every row vector, which is to say that A has a left inverse.
bool spans_everything(const Matrix& A, Context& context);

/// An X with X * A = B, if there is one.
std::optional<Matrix> lift(const Matrix& A, const Matrix& B, Context& context);

/// Rows of A that span the same module, none of them a combination of the others. Low degrees come first.
/// With a budget, the search ends at the first row that costs more than that to test, and some may stay redundant.
Matrix irredundant_rows(const Matrix& A, Context& context, std::optional<std::uint64_t> budget = {});

}  // namespace polymat
