#pragma once

// A filter in n variables is the sum of the z^c * P_c(z^M), where c runs over the cosets of an integer n x n matrix M.
// The P_c are its polyphase components. Everything here lies in a Laurent ring.

#include <map>

#include "matrix/context.hpp"
#include "ring/laurent.hpp"

namespace polymat {

class Sampling {
 public:
  /// By its rows. Throws MathError if it is singular, and LimitError if it has too many cosets.
  Sampling(std::vector<Shift> M, Context& context);

  /// The integer points M * t with each entry of t in [0, 1). The first is 0.
  const std::vector<Shift>& cosets() const { return cosets_; }

  /// A row for each filter.
  Matrix polyphase(const Ring& ring, const Polynomials& filters) const;
  Polynomials filters(const Matrix& polyphase) const;

  /// The same for filters that are matrices. The components of one stand side by side, as blocks.
  Matrix polyphase(const Matrix& filter) const;
  /// They are square.
  std::vector<Matrix> matrix_filters(const Matrix& polyphase) const;

 private:
  /// The n and c with e = M * n + c.
  std::pair<Shift, Shift> divided(const Shift& e) const;

  std::vector<Shift> M_;
  /// The inverse of M, times `count_`.
  std::vector<Shift> inverse_;
  long count_ = 0;
  std::vector<Shift> cosets_;
  std::map<Shift, std::size_t> places_;
};

}  // namespace polymat
