#pragma once

#include "linear/elimination.hpp"
#include "matrix/operations.hpp"

namespace polymat {

/// The rows w with w * A = 0. They are a direct summand exactly if the column reduced minors of A generate (1).
class LeftKernel {
 public:
  LeftKernel(const Matrix& A, Context& context);

  std::size_t rank() const { return exposed_ + profile_.rank(); }
  /// The reduced Gröbner basis of the column reduced minors of A.
  Polynomials reduced_minors(Context& context) const;
  /// For a summand: a U whose first rank() rows are a basis of it.
  Unimodular completed_basis(Context& context) const;

 private:
  /// Plain row operations often turn rows of A into 0, and then they are the completion too.
  Transformed work_;
  std::size_t exposed_;
  /// Generators of the kernel of the other rows.
  Matrix rest_;
  RankProfile profile_;
};

}  // namespace polymat
