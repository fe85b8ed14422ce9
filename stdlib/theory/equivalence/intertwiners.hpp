#pragma once

// The pairs with U * B = A * W form a module. If A and B are equivalent, it holds a pair of unimodular matrices.

#include "theory/equivalence/equivalence.hpp"
#include "theory/homology/homomorphisms.hpp"

namespace polymat {

struct SingularPart {
  /// U, U', W or W'.
  std::string name;
  /// The Gröbner basis of the rows of that part of all pairs.
  Matrix rows;
};
/// A unimodular pair is a combination of the generators, so their rows and their columns must span everything.
std::optional<SingularPart> singular_part(const std::vector<Intertwiner>& generators, const Matrix& A,
                                          Context& context);

/// For two rows or two columns with the same ideal. Modulo the entries of the syzygies, all solutions of A * W = B have
/// one determinant, which must be a constant.
std::optional<Finding> refuted_by_determinant_class(const Matrix& A, const Matrix& B, Context& context);

}  // namespace polymat
