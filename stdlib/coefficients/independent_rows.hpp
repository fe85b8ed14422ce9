#pragma once

#include <optional>

#include "coefficients/domain.hpp"

namespace polymat {

/// Gaussian elimination, a row at a time, so that the caller can stop once the rank is full.
template <DenseField K>
class IndependentRows {
 public:
  using Row = std::vector<typename K::Element>;

  /// Only the first `cols` entries of a row get pivots. Further ones follow, and no row may be shorter than one before.
  IndependentRows(K field, std::size_t cols) : field_(std::move(field)), tails_(cols) {}

  /// Reduces the row. Unless its first `cols` entries then are 0, it keeps a copy and returns the column of its pivot.
  std::optional<std::size_t> add(Row& row, Context& context) {
    for (std::size_t j = 0; j < tails_.size(); ++j) {
      if (K::is_zero(row[j])) continue;
      if (!tails_[j].empty()) {
        field_.add_multiple(&row[j], field_.negated(row[j]), tails_[j], context);
        continue;
      }
      tails_[j].resize(row.size() - j, field_.zero());
      field_.add_multiple(tails_[j].data(), field_.inverse(row[j], context), std::span(row).subspan(j), context);
      return j;
    }
    return std::nullopt;
  }

  /// Forgets the rows, and keeps their memory.
  void clear() {
    for (Row& tail : tails_) tail.clear();
  }

 private:
  K field_;
  /// For each column, the monic row that has its pivot there, from that column on.
  std::vector<Row> tails_;
};

}  // namespace polymat
