#include "algebra/unit_pivots.hpp"

#include "algebra/linear.hpp"
#include "matrix/simplify.hpp"

namespace polymat {

std::optional<UnitPivots> UnitPivots::of(const Matrix& A, Context& context) {
  constexpr std::size_t least_rows = 10;
  constexpr std::size_t most_growth = 4;
  const std::size_t size = std::min(A.rows(), A.cols());
  if (size < least_rows) return std::nullopt;
  const std::size_t most_terms = most_growth * A.term_count();
  // Among dense constants each pivot is a ratio of larger minors, and the engines avoid that swell.
  constexpr std::size_t bits_of_a_word = 64;
  std::size_t height = bits_of_a_word;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (const auto& [j, entry] : A.nonzero_entries(i)) height = std::max(height, entry.height());
  }
  UnitPivots pivots(A);
  const Matrix& M = pivots.work_.matrix();
  return context.unassuming([&] {
    while (M.term_count() <= most_terms) {
      const auto place = best_unit(M, pivots.count_);
      if (!place) break;
      const Polynomial& unit = M(place->first, place->second);
      if (unit.holds_parameters() || unit.height() > most_growth * height) break;
      pivots.work_.pivot(place->first, place->second, pivots.count_++, context);
    }
    return 2 * pivots.count_ >= size ? std::optional(std::move(pivots)) : std::nullopt;
  });
}

Matrix UnitPivots::core() const { return lower_right(work_.matrix(), count_); }

Polynomial UnitPivots::unit() const {
  Polynomial unit(work_.matrix().ring(), 1);
  for (const RowOperations* side : {&work_.left(), &work_.right()}) {
    for (const RowOperation& operation : side->list()) {
      if (std::holds_alternative<SwapRows>(operation)) unit = -unit;
      if (const auto* scaling = std::get_if<ScaleRow>(&operation)) unit = unit / scaling->unit;
    }
  }
  return unit;
}

Polynomial UnitPivots::determinant(Context& context) const { return unit() * polymat::determinant(core(), context); }

// L * A * R' = diag(I, core) gives adj A = unit * R' * diag(det core * I, adj core) * L.
MatrixFraction UnitPivots::cramer(const Matrix& B, Context& context) const {
  const Matrix rest = core();
  const Matrix sides = work_.left().times(B, context);
  const Matrix of_core = sides.select_rows(index_range(count_, B.rows()));
  const auto [X, det] =
      rest.rows() == 0 ? MatrixFraction{of_core, Polynomial(B.ring(), 1)} : polymat::cramer(rest, of_core, context);
  const Matrix solved = stack(det * sides.select_rows(index_range(0, count_)), X);
  const Polynomial scale = unit();
  return {scale * work_.right().on_the_right_of(solved.transposed(), context).transposed(), scale * det};
}

}  // namespace polymat
