#include "algebra/checked_determinant.hpp"

#include "algebra/choice.hpp"
#include "algebra/linear.hpp"
#include "algebra/sylvester.hpp"
#include "base/errors.hpp"
#include "ring/divisibility.hpp"
#include "ring/point_image.hpp"

namespace polymat {

bool is_determinant_at_a_point(const Matrix& A, const Polynomial& value) {
  return PointImage::holds(A.ring(), [&](PointImage& image) {
    if (const auto det =
            A.is_square() && !A.is_sparse() ? image.small_determinant(A.entries(), A.rows()) : std::nullopt)
      return *det == image.of(value);
    Context apart;
    const Matrix at_point = A.map_nonzero(image.target(), [&](const Polynomial& p) { return image.in_target(p); });
    return image.reduced(determinant(at_point, apart)) == image.in_target(value);
  });
}

Polynomial checked_determinant(const Matrix& A, Context& context) {
  Polynomial value = determinant(A, context);
  check_exactly(is_determinant_at_a_point(A, value), "the determinant is as stated");
  return value;
}

// The multipliers are often far larger than F, whose determinant then tells as much.
bool has_unimodular_multipliers(const Matrix& F, const Decomposition& decomposition, Context& context) {
  const auto& [U, D, V] = decomposition;
  const bool is_smaller = is_suited(F) || has_many_parameters(F);
  const Polynomial det = F.is_square() && is_smaller ? checked_determinant(D, context) : Polynomial(F.ring());
  return det.is_zero() ? checked_determinant(U, context).is_unit() && checked_determinant(V, context).is_unit()
                       : are_associates(det, checked_determinant(F, context));
}

}  // namespace polymat
