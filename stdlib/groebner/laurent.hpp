#pragma once

// A Laurent ring has no monomial order. But it is R[t]/(t * z1 * ... * zn - 1), so its modules are modules over R[t].

#include "groebner/groebner.hpp"

namespace polymat {

/// The module that the rows of a Laurent matrix span, over R[t].
class WithInverse {
 public:
  explicit WithInverse(const Matrix& A);

  /// The rows of A, each divided by its monomial content, and then the relation in each column.
  const Matrix& generators() const { return generators_; }
  /// Laurent rows, each divided by its monomial content, over R[t].
  Matrix lifted(const Matrix& rows) const;
  /// From weights that combine generators() to lifted(B), those that combine the rows of A to B.
  Matrix weights_over_laurent_ring(const Matrix& weights, const Matrix& B) const;

  /// The reduced Gröbner basis of the module's rows that have no negative power, in Ring::polynomials.
  Matrix polynomial_part(Context& context) const;

 private:
  Matrix A_;
  /// The product of the variables of A, which t inverts. Others need no inverse.
  Polynomial inverted_;
  Matrix generators_;
};

}  // namespace polymat
