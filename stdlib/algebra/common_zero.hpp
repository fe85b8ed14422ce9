#pragma once

#include <optional>

#include "matrix/context.hpp"

namespace polymat {

/// A value for each variable of the ring. In a Laurent ring none is 0.
struct Zero {
  Polynomials values;
  /// For a point outside the field. It is irreducible, and in one variable, which the values hold in place of a root.
  std::optional<Polynomial> root_of = {};
};

/// One that has been substituted, if a small budget finds any. Its coordinates are small, and in the field if that
/// comes easily.
std::optional<Zero> common_zero(const Ring& ring, const Polynomials& ideal, Context& context);

}  // namespace polymat
