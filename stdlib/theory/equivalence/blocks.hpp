#pragma once

// F = U * diag(I, B1, ..., Bk, 0) * V, which splits a system into independent ones. Such a splitting is an idempotent
// map from F to itself (Cluzeau and Quadrat).

#include "theory/equivalence/equivalence.hpp"

namespace polymat {

struct BlockForm {
  /// Always a `yes`, whose reason says for each block whether it is proved to be whole.
  Equivalence equivalence;
  /// The size of I.
  std::size_t units;
  std::vector<Matrix> blocks;
};

BlockForm block_form(const Matrix& F, Context& context);

/// The same decomposition, unchecked, whatever work came before.
Decomposition finest_blocks(const Matrix& F, Context& context);

}  // namespace polymat
