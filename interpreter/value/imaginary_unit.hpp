#pragma once

#include "numeric/square_root.hpp"

namespace polymat {

/// Whether the ring has the name I, with I^2 = -1.
inline bool names_imaginary_unit(const Ring& ring) {
  const auto place = ring.find_name("I");
  return place && power(Polynomial::named(ring, *place), 2) == Polynomial(ring, -1);
}

/// That number, or the square root of -1 in a number field that does not name it.
inline std::optional<Polynomial> imaginary_unit(const Ring& ring) {
  if (names_imaginary_unit(ring)) return Polynomial::named(ring, ring.find_name("I").value());
  return ring.field().is_finite() ? std::nullopt : square_root(Polynomial(ring, -1));
}

}  // namespace polymat
