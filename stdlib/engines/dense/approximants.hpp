#pragma once

// Kernels over GF(p)[x], and what follows from them, in time nearly linear in the degree. docs/one-variable.md has the
// methods and the proofs.
//
// A row w is an approximant of order n for F if x^n divides w * F. With shifts s, the degree of a row is the largest
// deg w_j + s_j, and its pivot is the last entry that reaches it.

#include "coefficients/finite_fields.hpp"
#include "engines/dense/rows.hpp"

namespace polymat::dense {

/// A basis in weak Popov form of {w : w * F = 0}. The rows of F and of the result have one block.
Rows<std::uint64_t> kernel_by_approximants(const Residues& field, const Rows<std::uint64_t>& F, Context& context);

/// For the rows of A and then of B, a basis of the pairs with X * A + Y * B = 0, as rows with the blocks Y and X.
Rows<std::uint64_t> relations_by_approximants(const Residues& field, const Rows<std::uint64_t>& both,
                                              std::size_t rows_of_A, Context& context);

Block<std::uint64_t> determinant_by_approximants(const Residues& field, const Rows<std::uint64_t>& A, Context& context);

enum class Task { kernel, solution, determinant };

/// What the reduction may spend before approximants take over. It is unbounded where they would not win.
Budgets::Work patience_before_approximants(const Residues& field, const Rows<std::uint64_t>& F, Task task);

}  // namespace polymat::dense
