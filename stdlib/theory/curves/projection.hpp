#pragma once

#include <optional>

#include "theory/curves/cover.hpp"

namespace polymat {

/// A change of two variables, x = T + shear(y), after which a curve is monic in y.
class Projection {
 public:
  /// The curve holds no other variables. Nothing if its degree in y would be very large.
  static std::optional<Projection> of(const Polynomial& curve, const Indices& variables);

  const Polynomial& shear() const { return shear_; }
  Cover cover() const;
  /// From the ring of the curve to that of the cover, and back.
  Polynomial entered(const Polynomial& p) const;
  Polynomial left(const Polynomial& element) const;

 private:
  Projection(const Polynomial& curve, std::size_t x, std::size_t y, Polynomial shear);

  std::size_t x_;
  Polynomial shear_;
  Ring ring_;
  Polynomial relation_;
};

}  // namespace polymat
