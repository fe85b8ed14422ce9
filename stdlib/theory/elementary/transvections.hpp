#pragma once

// Steps P(X) on three rows, with denominators, give steps without them for P(b)^-1 * P(a), if a - b is a multiple of
// enough of those denominators (Suslin). docs/lifting.md has the proof.

#include "matrix/operations.hpp"
#include "theory/elementary/local_euclid.hpp"

namespace polymat {

class Transvections {
 public:
  Transvections(const Ring& ring, const std::vector<LocalStep>& P, std::size_t X, Context& context);

  /// It is free of X, and must divide a - b.
  const Polynomial& conductor() const { return conductor_; }

  /// Multiplies A by P(b)^-1 * P(a) from the left.
  void carry(Transformed& A, const Polynomial& a, const Polynomial& b, Context& context) const;

 private:
  /// I + (factor(a) - factor(b)) * scale * v * w, where w * v = 0, and v or w is 0 in the spare place.
  struct Piece {
    LocalElement factor;
    LocalElement scale;
    Polynomials v;
    Polynomials w;
    std::size_t spare;
  };

  void add(const LocalElement& factor, const std::vector<LocalElement>& v, const std::vector<LocalElement>& w,
           const std::vector<LocalElement>& inverse_of_v);

  std::size_t X_;
  Polynomial conductor_;
  std::vector<Piece> pieces_;
};

}  // namespace polymat
