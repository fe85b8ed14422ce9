#include "matrix/entrywise.hpp"

#include "ring/fused.hpp"

namespace polymat {

Polynomials identity_images(const Ring& ring) {
  Polynomials images;
  for (std::size_t z = 0; z < ring.variable_count(); ++z) images.push_back(Polynomial::variable(ring, z));
  return images;
}

Matrix composed(const Matrix& A, const Polynomials& images) {
  return A.map([&](const Polynomial& p) { return compose(p, images); });
}

Unimodular composed(const Unimodular& U, const Polynomials& images) {
  return {composed(U.matrix, images), composed(U.inverse, images)};
}

Matrix restrict(const Matrix& F, const Coordinate& h, Context& context) {
  context.assume_nonzero(h.value.denominator());
  const Polynomials images = substitute(F.entries(), h.variable, h.value);
  return F.map([image = images.begin()](const Polynomial& /*entry*/) mutable { return *image++; });
}

Matrix remainders(const Matrix& A, const Polynomial& divisor) {
  return A.map([&](const Polynomial& p) { return divide(p, divisor).remainder; });
}

Matrix at_origin(const Matrix& A) {
  return A.map_nonzero(A.ring(), [](const Polynomial& p) { return p.is_constant() ? p : homogeneous_part(p, 0); });
}

}  // namespace polymat
