#include "theory/equivalence/core_pair.hpp"

#include "algebra/unmixing.hpp"
#include "theory/equivalence/core.hpp"
#include "theory/homology/graded.hpp"
#include "theory/homology/retraction.hpp"

namespace polymat {

bool CorePair::read_cores(std::size_t zero_rows, std::size_t zero_cols) {
  const Indices rows = index_range(units_, B_.rows() - zero_rows);
  const Indices cols = index_range(units_, B_.cols() - zero_cols);
  const bool is_first_new = std::exchange(first_core_, first_.matrix().submatrix(rows, cols)) != first_core_;
  return std::exchange(second_core_, second_.matrix().submatrix(rows, cols)) != second_core_ || is_first_new;
}

bool CorePair::take_out_units(Context& context) {
  const std::size_t first_units = split_off_units(first_, Effort::degrees, context);
  units_ = std::min(first_units, split_off_units(second_, Effort::degrees, context));
  return read_cores(0, 0);
}

bool CorePair::take_out_zeros(Context& context) {
  const auto zero_rows = [&] {
    const std::size_t of_second = split_off_zero_rows(second_, units_, context);
    const std::size_t count = of_second == 0 ? 0 : std::min(of_second, split_off_zero_rows(first_, units_, context));
    first_.transpose();
    second_.transpose();
    return count;
  };
  const std::size_t rows = zero_rows();
  const std::size_t cols = zero_rows();
  return read_cores(rows, cols) && rows + cols > 0;
}

std::pair<because::Core, because::Core> CorePair::as_evidence(Context& context) const {
  const auto shown = [&](const Transformed& work, const Matrix& core) -> because::Core {
    const Ring& ring = core.ring();
    const auto [U, D, V] = pull_back(
        work, units_, {Matrix::identity(ring, core.rows()), core, Matrix::identity(ring, core.cols())}, context);
    return {U, core, V};
  };
  return {shown(first_, first_core_), shown(second_, second_core_)};
}

Equivalence CorePair::from_cores(const Matrix& U, const Matrix& V, const because::Reason& reason,
                                 Context& context) const {
  const auto padded = [&](const Matrix& M, std::size_t size) {
    return block_diagonal(block_diagonal(Matrix::identity(M.ring(), units_), M),
                          Matrix::identity(M.ring(), size - units_ - M.rows()));
  };
  return {{Verdict::yes, reason}, between(first_, second_, {padded(U, B_.rows()), B_, padded(V, B_.cols())}, context)};
}

Equivalence CorePair::from_maps(const Matrix& forth, const Matrix& back, const because::Reason& reason,
                                Context& context) const {
  const std::size_t rows = first_core_.rows();
  return from_cores(parts_of(forth, rows, rows).first, parts_of(back, rows, rows).second, reason, context);
}

std::optional<Equivalence> CorePair::by_pieces(FindCorrespondence find, Context& context) const {
  const auto match = match_by_pieces(first_core_, second_core_, Between::matrices, find, context);
  if (!match) return std::nullopt;
  return from_cores(match->forth, match->back, because::MatchingBlocks{}, context);
}

std::optional<Equivalence> CorePair::by_grading(Context& context) const {
  const auto found =
      context.unassuming([&] { return compare_graded(first_core_, second_core_, Between::matrices, context); });
  const auto* maps = found ? std::get_if<Unimodular>(&*found) : nullptr;
  if (maps == nullptr) return std::nullopt;
  return from_maps(maps->matrix, maps->inverse, because::GradedMaps{}, context);
}

std::optional<Equivalence> CorePair::by_low_degree(Budgets::Work budget, Context& context) const {
  const auto found = find_summand({first_core_}, second_core_, Between::matrices, budget, context);
  if (!found) return std::nullopt;
  return from_maps(found->forth, found->back, because::LowDegreeMaps{}, context);
}

}  // namespace polymat
