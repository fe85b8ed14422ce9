#pragma once

// The real weights of bounded degree that bring a combination of polynomials nearest to 1, in the sum of the squares of
// the coefficients. It is computed in machine numbers, so it only proposes.

#include "numeric/embedding.hpp"

namespace polymat {

class FitToOne {
 public:
  /// Nothing if that degree has too many unknowns. No polynomial may be 0.
  static std::optional<FitToOne> of(const Polynomials& polynomials, std::size_t degree, Embedding& embedding,
                                    Context& context);

  /// A multiple of the weights in which, apart from the scale of each polynomial, the coefficients are integers up to
  /// that size.
  Polynomials rounded(long largest) const;

 private:
  /// For each polynomial, a power of 2 that brings its largest coefficient near 1.
  Polynomials scales_;
  std::vector<Exponents> monomials_;
  /// By polynomial, and then by monomial.
  std::vector<double> coefficients_;
};

}  // namespace polymat
