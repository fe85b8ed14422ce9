#include "theory/curves/projection.hpp"

#include <algorithm>

#include "ring/substitution.hpp"

namespace polymat {

Projection::Projection(const Polynomial& curve, std::size_t x, std::size_t y, Polynomial shear)
    : x_(x),
      shear_(std::move(shear)),
      ring_(curve.ring().field(), {curve.ring().variables()[y], curve.ring().variables()[x]}, MonomialOrder::lex),
      relation_(entered(curve).monic()) {}

// Some linear shear serves in a field with enough elements, and some power of y in any.
std::optional<Projection> Projection::of(const Polynomial& curve, const Indices& variables) {
  constexpr long most_rank = 20;
  const Ring& ring = curve.ring();
  const long degree = curve.degree();
  std::optional<Projection> best;
  long least = most_rank + 1;
  for (long k = 0; k <= 2 * degree && (k == 0 || least > degree); ++k) {
    for (const auto& [x, y] : {std::pair(variables[0], variables[1]), std::pair(variables[1], variables[0])}) {
      const Polynomial Y = Polynomial::variable(ring, y);
      const Polynomial shear = k <= degree ? Polynomial(ring, k % 2 == 1 ? (k + 1) / 2 : -k / 2) * Y
                                           : power(Y, static_cast<unsigned long>(k - degree + 1));
      const Projection projection(curve, x, y, shear);
      const Exponents lead = projection.relation_.leading_monomial();
      if (lead[Cover::T] > 0 || static_cast<long>(lead[Cover::y]) >= least) continue;
      least = static_cast<long>(lead[Cover::y]);
      best = projection;
    }
    if (best && k > 0) break;
  }
  return best;
}

Cover Projection::cover() const {
  const long n = relation_.degree(Cover::y);
  // The least weight of y at which it is integral at infinity.
  long weight = 0;
  for (long j = 0; j < n; ++j) {
    const long degree = relation_.coefficient_of(Cover::y, static_cast<unsigned long>(j)).degree();
    weight = std::max(weight, (degree + n - j - 1) / (n - j));
  }
  Cover A{relation_, {}, {}, Matrix::identity(ring_, static_cast<std::size_t>(n))};
  for (long j = 0; j < n; ++j) {
    A.basis.push_back(power(Polynomial::variable(ring_, Cover::y), static_cast<unsigned long>(j)));
    A.degrees.push_back(weight * j);
  }
  return A;
}

Polynomial Projection::entered(const Polynomial& p) const {
  return transfer(substitute(p, x_, Polynomial::variable(p.ring(), x_) + shear_), ring_);
}

Polynomial Projection::left(const Polynomial& element) const {
  const Ring& ring = shear_.ring();
  return substitute(transfer(element, ring), x_, Polynomial::variable(ring, x_) - shear_);
}

}  // namespace polymat
