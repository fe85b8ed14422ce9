#pragma once

#include <optional>

#include "matrix/operations.hpp"

namespace polymat {

/// The left kernel of a matrix, and whether it is a direct summand.
struct KernelSplitting {
  std::size_t rank;
  /// The reduced Gröbner basis of the matrix's column reduced minors.
  Polynomials reduced_minors;
  /// Exactly if they generate (1): a U whose first `rank` rows are a basis of the kernel.
  std::optional<Unimodular> U;
};

KernelSplitting split_kernel(const Matrix& A, Context& context);

}  // namespace polymat
