#pragma once

// Between matrices that share a positive grading, a map is invertible as soon as its value at the origin is. Those
// values come from finitely many degrees, so linear algebra decides. docs/criteria.md has the proofs.

#include "theory/homology/maps.hpp"

namespace polymat {

/// A basis of the maps of degree 0 from A to itself, if it is graded. They form an algebra.
std::optional<std::vector<Matrix>> graded_endomorphisms(const Matrix& A, Context& context);

/// Constant rows, of which all maps together make fewer at the origin. So none is invertible.
struct ShrunkRows {
  Matrix rows;
  bool is_from_B;
};

/// An isomorphism from A to B, or what refutes one. Nothing unless they share a grading. Between cokernels they must
/// have no constant entry, and equally many columns.
std::optional<std::variant<Unimodular, ShrunkRows>> compare_graded(const Matrix& A, const Matrix& B, Between between,
                                                                   Context& context);

}  // namespace polymat
