#pragma once

#include <vector>

#include "base/integer.hpp"

namespace polymat {

/// A subgroup of Z^n, kept as a basis in Hermite form. Its vectors (1, a) are a coset in Z^(n-1), so that congruences
/// for a are solved by intersecting such lattices.
class IntegerLattice {
 public:
  using Vector = std::vector<long>;

  IntegerLattice(std::size_t dimension, const std::vector<Vector>& generators);
  /// The v for which the sum of the v[i] * rows[i] is 0.
  static IntegerLattice of_relations(const std::vector<Vector>& rows);

  bool operator==(const IntegerLattice& other) const;
  void intersect(const IntegerLattice& other);
  std::size_t rank() const { return basis_.size(); }
  /// Whether some vector starts with 1.
  bool has_coset() const;
  /// For a lattice that has one: short vectors that generate it, of which the first starts with 1 and the others with
  /// 0. An entry that is too large for a word is cut to `huge`.
  std::vector<Vector> short_basis() const;
  static constexpr long huge = 1L << 40U;

 private:
  using Rows = std::vector<std::vector<Integer>>;

  /// The vectors of a lattice that start with some zeros, without those.
  IntegerLattice(const Rows& generators, std::size_t zeros, std::size_t dimension);

  std::size_t dimension_;
  Rows basis_;
};

}  // namespace polymat
