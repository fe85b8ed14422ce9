#pragma once

#include "ring/polynomial.hpp"

namespace polymat {

/// The place in Ring::names of the number I with I^2 = -1, if the field has it.
inline std::optional<std::size_t> place_of_imaginary_unit(const Ring& ring) {
  const auto place = ring.find_name("I");
  if (!place) return std::nullopt;
  const Polynomial unit = Polynomial::named(ring, *place);
  return (unit * unit + Polynomial(ring, 1)).is_zero() ? place : std::nullopt;
}

}  // namespace polymat
