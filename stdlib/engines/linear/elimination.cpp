#include "engines/linear/elimination.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "base/permutation.hpp"
#include "engines/linear/expansion.hpp"
#include "matrix/parallel.hpp"
#include "ring/divisibility.hpp"
#include "ring/parameters.hpp"

namespace polymat {
namespace {

/// (pivot * A(i, j) - A(i, col) * A(row, j)) / previous, with the pivot at (row, col).
Polynomial eliminated(const Matrix& A, std::size_t i, std::size_t j, std::pair<std::size_t, std::size_t> pivot,
                      const Polynomial& previous) {
  const auto [row, col] = pivot;
  if (A(i, col).is_zero() || A(row, j).is_zero())
    return A(row, col) == previous ? A(i, j) : A(row, col) * A(i, j) / previous;
  return dot(A.ring(), std::array{A(row, col), -A(i, col)}, std::array{A(i, j), A(row, j)}) / previous;
}

}  // namespace

Elimination::Elimination(Matrix A, std::size_t sides)
    : work_(std::move(A)),
      free_rows_(index_range(0, work_.rows())),
      free_cols_(index_range(0, work_.cols() - sides)),
      sides_(index_range(work_.cols() - sides, work_.cols())),
      minor_(work_.ring(), 1) {}

std::optional<std::pair<std::size_t, std::size_t>> Elimination::choose_pivot(
    const std::optional<Polynomial>& prime) const {
  std::optional<std::pair<std::size_t, std::size_t>> best;
  std::tuple<unsigned long, std::size_t, long, std::size_t> best_cost;
  for (const std::size_t i : free_rows_) {
    for (const std::size_t j : free_cols_) {
      const Polynomial& entry = work_(i, j);
      if (entry.is_zero()) continue;
      const std::tuple cost(prime ? multiplicity(*prime, entry) : 0, entry.term_count(), entry.degree(),
                            written_terms(entry));
      if (best && cost >= best_cost) continue;
      best = {i, j};
      best_cost = cost;
    }
  }
  return best;
}

bool Elimination::step(Context& context, const std::optional<Polynomial>& prime) {
  const auto pivot = choose_pivot(prime);
  if (!pivot) return false;
  context.report({"eliminating", rows_.size(), std::min(work_.rows(), work_.cols())});
  const auto [row, col] = *pivot;
  std::erase(free_rows_, row);
  std::erase(free_cols_, col);
  Indices rows = free_rows_;
  if (!sides_.empty()) rows.insert(rows.end(), rows_.begin(), rows_.end());
  Indices cols = free_cols_;
  cols.insert(cols.end(), sides_.begin(), sides_.end());
  std::uint64_t work = 0;
  for (const std::size_t i : rows) {
    if (work_(i, col).is_zero() && work_(row, col) == minor_) continue;
    for (const std::size_t j : cols)
      work += product_work(work_(row, col), work_(i, j)) + product_work(work_(i, col), work_(row, j));
  }
  const std::size_t count = rows.size() * cols.size();
  work /= std::max<std::size_t>(count, 1);
  in_parallel(count, work, context, [&](std::size_t k, Context& own) {
    own.spend(work);
    const std::size_t i = rows[k / cols.size()];
    const std::size_t j = cols[k % cols.size()];
    work_(i, j) = eliminated(work_, i, j, *pivot, minor_);
  });
  rows_.push_back(row);
  cols_.push_back(col);
  minor_ = work_(row, col);
  return true;
}

double Elimination::forecast() const {
  // Besides its products, an entry costs a division, which is slower.
  constexpr double work_of_dividing = 4;
  const auto pivot = choose_pivot(std::nullopt);
  if (!pivot) return 0;
  const auto [row, col] = *pivot;
  double work = 0;
  for (const std::size_t i : sides_.empty() ? free_rows_ : index_range(0, work_.rows())) {
    for (const Indices* cols : {&free_cols_, &sides_}) {
      for (const std::size_t j : *cols) {
        if (i != row && j != col)
          work += forecast_of_product(work_(row, col), work_(i, j)) + forecast_of_product(work_(i, col), work_(row, j));
      }
    }
  }
  return work * work_of_dividing * static_cast<double>(free_rows_.size()) / 2;
}

// A last pivot of 0 is taken like any other, since nothing is divided by it.
MatrixFraction Elimination::cramer() const {
  MatrixFraction result{Matrix(work_.ring(), work_.rows(), sides_.size()), Polynomial(work_.ring())};
  if (free_rows_.size() > 1) return result;
  Indices rows = rows_;
  Indices cols = cols_;
  rows.insert(rows.end(), free_rows_.begin(), free_rows_.end());
  cols.insert(cols.end(), free_cols_.begin(), free_cols_.end());
  for (std::size_t k = 0; k < rows.size(); ++k) {
    for (std::size_t side = 0; side < sides_.size(); ++side) {
      result.numerator(cols[k], side) =
          free_rows_.empty() || k + 1 == rows.size()
              ? work_(rows[k], sides_[side])
              : eliminated(work_, rows[k], sides_[side], {rows.back(), cols.back()}, minor_);
    }
  }
  if (free_rows_.empty()) result.denominator = minor_;
  return is_odd(rows) == is_odd(cols) ? result : MatrixFraction{-result.numerator, -result.denominator};
}

}  // namespace polymat
