#pragma once

// A number field as a part of C. Each of its algebraic numbers is the root of its polynomial that has the greatest real
// part, and among those the greatest imaginary part.
//
// The roots of a polynomial over the field are among those of its norm. Those are dropped at which it is proved not to
// vanish, until only as many are left as its degree.

#include <map>

#include "numeric/complex_number.hpp"

namespace polymat {

/// For a constant, in a ring of its own.
Polynomial linear_with_root(const Polynomial& number);

/// The polynomial over QQ, in the same ring, whose roots are those of a prime in one variable and their conjugates.
Polynomial rational_prime_below(const Polynomial& prime);

/// For one field, and polynomials that are free of parameters and of negative powers. It keeps the roots that it finds.
class Embedding {
 public:
  struct Signs {
    int real;
    /// Only if the real part is 0.
    int imaginary;
  };

  /// The context must outlive this, and the numbers that it gives.
  explicit Embedding(Context& context) : context_(context) {}

  /// Of an irreducible polynomial in one variable. It saves time to say how many bits will be asked of them.
  std::vector<ComplexNumber> roots(const Polynomial& prime, long bits = 1);
  /// The same, given rational_prime_below(prime).
  std::vector<ComplexNumber> roots_among(const Polynomial& below, const Polynomial& prime, long bits = 1);
  ComplexNumber number(const Polynomial& constant) { return roots(linear_with_root(constant)).front(); }
  Signs signs(const Polynomial& constant);
  /// Evaluated at that precision. It is far quicker than `number`, but some of the bits may cancel.
  Ball ball(const Polynomial& constant, long bits);

 private:
  std::vector<ComplexNumber> roots_over_rationals(const Polynomial& prime);
  /// A ball for each name of p's ring. Only the algebraic numbers that p holds are not 0.
  std::vector<Ball> point_for(const Polynomial& p, long bits);

  Context& context_;
  /// By the coefficients of the monic polynomial.
  std::map<std::vector<std::string>, std::shared_ptr<RationalPrime>> primes_;
  std::map<std::string, ComplexNumber> generators_;
};

}  // namespace polymat
