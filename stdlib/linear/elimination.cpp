#include "linear/elimination.hpp"

#include <algorithm>
#include <tuple>

#include "base/errors.hpp"
#include "base/permutation.hpp"
#include "matrix/laurent.hpp"
#include "modular/independent_rows.hpp"
#include "ring/divisibility.hpp"
#include "ring/substitution.hpp"
#include "univariate/univariate.hpp"

namespace polymat {
namespace {

/// Row i becomes (pivot * row i - A(i, col) * pivot row) / previous pivot, on the given columns.
void eliminate(Matrix& A, std::size_t i, std::pair<std::size_t, std::size_t> pivot_place, const Indices& columns,
               const Polynomial& previous, Context& context) {
  const auto [row, col] = pivot_place;
  const Polynomial& pivot = A(row, col);
  const Polynomial below = A(i, col);
  if (below.is_zero() && pivot == previous) return;
  for (const std::size_t j : columns) {
    context.spend(product_work(pivot, A(i, j)) + product_work(below, A(row, j)));
    A(i, j) = (pivot * A(i, j) - below * A(row, j)) / previous;
  }
}

RankProfile eliminate_fully(const Matrix& A, Context& context) {
  Elimination elimination(A);
  while (elimination.step(context)) {
  }
  RankProfile profile{elimination.rows(), elimination.cols()};
  std::sort(profile.rows.begin(), profile.rows.end());
  std::sort(profile.cols.begin(), profile.cols.end());
  return profile;
}

RankProfile assumed_of(const Matrix& A, RankProfile profile, Context& context) {
  context.assume({A, profile.rank()});
  return profile;
}

/// Over QQ or GF(p). A minor that is not 0 at the point, modulo a prime, is not 0.
std::optional<RankProfile> profile_of_residues(const Matrix& A, const std::vector<std::uint64_t>& point,
                                               Context& context) {
  constexpr std::uint64_t large_prime = (std::uint64_t{1} << 61U) - 1;
  const std::uint64_t prime = A.ring().field().characteristic != 0 ? A.ring().field().characteristic : large_prime;
  RankProfile profile;
  IndependentRows independent(std::min(A.rows(), A.cols()), A.cols(), prime);
  std::vector<std::uint64_t> row(A.cols());
  for (std::size_t i = 0; i < A.rows() && profile.rank() < A.cols(); ++i) {
    for (std::size_t j = 0; j < A.cols(); ++j) {
      context.spend(A(i, j).term_count() + profile.rank());
      const auto value = residue_at(A(i, j), point, prime);
      if (!value) return std::nullopt;
      row[j] = *value;
    }
    if (const auto pivot = independent.add(row)) {
      profile.rows.push_back(i);
      profile.cols.push_back(*pivot);
    }
  }
  std::sort(profile.cols.begin(), profile.cols.end());
  return profile;
}

/// Below this size, elimination is done before the dense rows are set up.
bool is_best_dense(const Matrix& A) {
  constexpr std::size_t least_size = 4;
  constexpr std::size_t least_terms = 40;
  return std::min(A.rows(), A.cols()) >= least_size && A.term_count() >= least_terms &&
         A.ring().field().is_prime_field() && univariate::is_suited(A);
}

void require_square(const Matrix& A, const std::string& what) {
  if (!A.is_square()) throw MathError("a " + A.shape() + " matrix has no " + what + ": it is not square");
}

}  // namespace

Elimination::Elimination(Matrix A)
    : work_(std::move(A)),
      free_rows_(index_range(0, work_.rows())),
      free_cols_(index_range(0, work_.cols())),
      minor_(work_.ring(), 1) {}

std::optional<std::pair<std::size_t, std::size_t>> Elimination::choose_pivot(
    const std::optional<Polynomial>& prime) const {
  std::optional<std::pair<std::size_t, std::size_t>> best;
  std::tuple<unsigned long, std::size_t, long> best_cost;
  for (const std::size_t i : free_rows_) {
    for (const std::size_t j : free_cols_) {
      const Polynomial& entry = work_(i, j);
      if (entry.is_zero()) continue;
      const std::tuple cost(prime ? multiplicity(*prime, entry) : 0, entry.term_count(), entry.degree());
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
  for (const std::size_t i : free_rows_) eliminate(work_, i, *pivot, free_cols_, minor_, context);
  rows_.push_back(row);
  cols_.push_back(col);
  minor_ = work_(row, col);
  return true;
}

Polynomial determinant(const Matrix& A, Context& context) {
  require_square(A, "determinant");
  if (A.ring().is_laurent()) {
    const auto [rows, core, columns] = without_monomial_contents(A);
    Polynomial det = transfer(determinant(core, context), A.ring());
    for (std::size_t i = 0; i < A.rows(); ++i) det = det * rows[i] * columns[i];
    return det;
  }
  if (is_best_dense(A)) return univariate::determinant(A, context);
  Elimination elimination(A);
  for (std::size_t k = 0; k < A.rows(); ++k) {
    if (!elimination.step(context)) return Polynomial(A.ring());
  }
  return is_odd(elimination.rows()) == is_odd(elimination.cols()) ? elimination.minor() : -elimination.minor();
}

RankProfile sampled_rank_profile(const Matrix& A, Context& context) {
  if (A.ring().is_laurent()) return sampled_rank_profile(row_cores(A), context);
  constexpr std::uint64_t coordinate_bound = 1000;
  const std::uint64_t characteristic = A.ring().field().characteristic;
  std::vector<std::uint64_t> point(A.ring().variable_count());
  for (std::uint64_t& coordinate : point)
    coordinate = context.random(characteristic != 0 ? std::min(characteristic, coordinate_bound) : coordinate_bound);
  if (auto profile = A.ring().field().is_prime_field() ? profile_of_residues(A, point, context) : std::nullopt)
    return *profile;
  Matrix value = A;
  for (const std::size_t z : A.variables()) {
    const Polynomial coordinate = characteristic != 0 ? random_constant(A.ring(), 0, coordinate_bound - 1, context)
                                                      : Polynomial(A.ring(), static_cast<long>(point[z]));
    value = value.map([&](const Polynomial& p) { return substitute(p, z, coordinate); });
  }
  return assumed_of(A, eliminate_fully(value, context), context);
}

RankProfile rank_profile(const Matrix& A, Context& context) {
  if (A.ring().is_laurent()) return rank_profile(row_cores(A), context);
  RankProfile sampled = sampled_rank_profile(A, context);
  if (sampled.rank() == std::min(A.rows(), A.cols())) return sampled;
  if (is_best_dense(A) && sampled.rank() == univariate::rank(A, context)) return sampled;
  return assumed_of(A, eliminate_fully(A, context), context);
}

std::size_t rank(const Matrix& A, Context& context) {
  return is_best_dense(A) ? univariate::rank(A, context) : rank_profile(A, context).rank();
}

MatrixFraction solve_over_fractions(const Matrix& A, const Matrix& B, Context& context) {
  constexpr const char* singular = "the matrix has no inverse: its determinant is 0";
  require_square(A, "inverse");
  const std::size_t n = A.rows();
  Matrix work = beside(A, B);
  if (A.ring().is_laurent()) {
    work = row_cores(work);
    const auto [X, det] = solve_over_fractions(work.select_columns(index_range(0, n)),
                                               work.select_columns(index_range(n, work.cols())), context);
    return {transfer(X, A.ring()), transfer(det, A.ring())};
  }
  if (is_best_dense(A) && univariate::is_suited(work)) {
    const Polynomial det = univariate::determinant(A, context);
    if (det.is_zero()) throw MathError(singular);
    return {univariate::solve(A.transposed(), det * B.transposed(), context).value().transposed(), det};
  }
  Polynomial previous(A.ring(), 1);
  Indices free_rows = index_range(0, n);
  Indices pivot_rows;
  for (std::size_t col = 0; col < n; ++col) {
    context.report({"inverting", col, n});
    const auto cost = [&](std::size_t i) { return std::pair(work(i, col).is_zero(), work(i, col).term_count()); };
    const std::size_t row = *std::min_element(free_rows.begin(), free_rows.end(),
                                              [&](std::size_t a, std::size_t b) { return cost(a) < cost(b); });
    if (work(row, col).is_zero()) throw MathError(singular);
    const Indices later_columns = index_range(col + 1, work.cols());
    for (std::size_t i = 0; i < n; ++i) {
      if (i != row) eliminate(work, i, {row, col}, later_columns, previous, context);
    }
    previous = work(row, col);
    std::erase(free_rows, row);
    pivot_rows.push_back(row);
  }
  context.assume_nonzero(previous);
  return {work.submatrix(pivot_rows, index_range(n, work.cols())), previous};
}

std::optional<Matrix> left_quotient(const Matrix& A, const Matrix& B, Context& context) {
  auto [X, denominator] = solve_over_fractions(A, B, context);
  for (std::size_t i = 0; i < X.rows(); ++i) {
    for (std::size_t j = 0; j < X.cols(); ++j) {
      const auto quotient = exact_quotient(X(i, j), denominator);
      if (!quotient) return std::nullopt;
      X(i, j) = *quotient;
    }
  }
  return X;
}

std::optional<Matrix> right_quotient(const Matrix& B, const Matrix& A, Context& context) {
  const auto X = left_quotient(A.transposed(), B.transposed(), context);
  if (!X) return std::nullopt;
  return X->transposed();
}

}  // namespace polymat
