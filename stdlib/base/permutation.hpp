#pragma once

#include <flint/perm.h>

#include <vector>

namespace polymat {

/// For a permutation of 0, ..., n - 1.
inline bool is_odd(const std::vector<std::size_t>& permutation) {
  const std::vector<slong> images(permutation.begin(), permutation.end());
  return _perm_parity(images.data(), static_cast<slong>(images.size())) != 0;
}

}  // namespace polymat
