#include "algebra/checked_determinant.hpp"

#include "base/errors.hpp"
#include "engines/linear/determinant.hpp"
#include "ring/point_image.hpp"

namespace polymat {

bool is_determinant_at_a_point(const Matrix& A, const Polynomial& value) {
  return PointImage::holds(A.ring(), [&](PointImage& image) {
    Context apart;
    const Matrix at_point = A.map_nonzero(image.target(), [&](const Polynomial& p) { return image.of(p); });
    return image.reduced(determinant(at_point, apart)) == image.of(value);
  });
}

Polynomial checked_determinant(const Matrix& A, Context& context) {
  Polynomial value = determinant(A, context);
  check_exactly(is_determinant_at_a_point(A, value), "the determinant is as stated");
  return value;
}

}  // namespace polymat
