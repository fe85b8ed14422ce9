#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>

#include "ring/polynomial.hpp"

namespace polymat {

/// A monomial times a basis vector, unpacked.
struct ModuleMonomial {
  Exponents exponents;
  std::size_t column = 0;

  long degree() const { return static_cast<long>(std::accumulate(exponents.begin(), exponents.end(), 0UL)); }
  bool divides(const ModuleMonomial& other) const {
    return column == other.column &&
           std::equal(exponents.begin(), exponents.end(), other.exponents.begin(), std::less_equal<>());
  }
  /// If a divides b, then the bits of a's mask are among those of b's.
  std::uint64_t mask() const;
  bool operator==(const ModuleMonomial&) const = default;
};

inline std::uint64_t ModuleMonomial::mask() const {
  constexpr std::size_t bits = 64;
  const std::size_t covered = std::min(exponents.size(), bits);
  std::uint64_t mask = 0;
  for (std::size_t i = 0; i < covered; ++i) {
    const std::size_t share = std::min<std::size_t>(bits / covered, bits / 2);
    mask |= ((std::uint64_t{1} << std::min<std::size_t>(exponents[i], share)) - 1) << (i * share);
  }
  for (std::size_t i = bits; i < exponents.size(); ++i) mask |= std::min<std::uint64_t>(exponents[i], 1) << (i % bits);
  return mask;
}

}  // namespace polymat
