#pragma once

// The zeros of an ideal that has finitely many.
//
// Each coordinate of a zero is a root of an eliminant, a polynomial of the ideal in that variable alone. The number of
// zeros is known exactly. So the tuples of such roots are dropped at which a polynomial of the ideal is proved not to
// vanish, until only that many are left.

#include <functional>

#include "applications/control/roots.hpp"
#include "numeric/embedding.hpp"

namespace polymat {

/// A root of a prime in one variable.
struct ZeroCoordinate {
  ComplexNumber number;
  Polynomial prime;

  /// Exact if it lies in the field.
  Root root(std::size_t digits) const;
};
/// One coordinate for each variable of the ring.
using ComplexZero = std::vector<ZeroCoordinate>;
std::vector<Root> as_roots(const ComplexZero& zero, std::size_t digits);

/// Each once, in the order of `roots` by the first coordinate, then by the second, and so on. In a Laurent ring no
/// coordinate is 0, and the exact ones lie in Ring::polynomials. Throws MathError if they are infinitely many, and as
/// `roots` does.
std::vector<std::vector<Root>> common_zeros(const Ring& ring, const Polynomials& ideal, std::size_t digits,
                                            Context& context);

// The rest is for a polynomial ring that has variables, and coefficients that are complex numbers.

bool has_finitely_many_zeros(const Polynomials& ideal, Context& context);
/// Of an ideal that has finitely many zeros. It need not be of least degree.
Polynomial eliminant(const Polynomials& ideal, std::size_t variable, Context& context);

/// In no order.
std::vector<ComplexZero> complex_zeros(const Polynomials& ideal, Embedding& embedding, Context& context);
/// The first that `accepts` takes, of the zeros whose last coordinate `is_wanted`. Few of the others are computed.
std::optional<ComplexZero> find_zero(const Polynomials& ideal,
                                     const std::function<bool(const ComplexNumber&)>& is_wanted,
                                     const std::function<bool(const ComplexZero&)>& accepts, Embedding& embedding,
                                     Context& context);

}  // namespace polymat
