#pragma once

#include <algorithm>
#include <optional>

#include "matrix/matrix.hpp"

namespace polymat {

/// A over QQ or GF(p), if its field is a larger one that its coefficients do not need. To extend the field is exact,
/// and keeps Gröbner bases. `transfer` leads back.
inline std::optional<Matrix> over_prime_field(const Matrix& A) {
  const Ring& ring = A.ring();
  if (ring.field().is_prime_field() || ring.is_laurent()) return std::nullopt;
  const auto is_plain = [](const Term& term) { return term.coefficient.is_in_prime_field(); };
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const NonzeroEntry& entry : A.nonzero_entries(i)) {
      if (!std::ranges::all_of(entry.value.terms(), is_plain)) return std::nullopt;
    }
  }
  return transfer(A, Ring({ring.field().characteristic}, ring.variables(), ring.order()));
}

}  // namespace polymat
