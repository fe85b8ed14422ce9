#include "engines/linear/elimination.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "base/errors.hpp"
#include "base/permutation.hpp"
#include "engines/dense/conversion.hpp"
#include "engines/dense/dense.hpp"
#include "engines/dense/fields.hpp"
#include "engines/linear/expansion.hpp"
#include "matrix/laurent.hpp"
#include "matrix/parallel.hpp"
#include "matrix/product.hpp"
#include "modular/independent_rows.hpp"
#include "modular/residue_table.hpp"
#include "ring/coefficients.hpp"
#include "ring/divisibility.hpp"
#include "ring/parameters.hpp"
#include "ring/substitution.hpp"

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

/// Over a small GF(p^k).
RankProfile profile_by_tables(const Matrix& value, Context& context) {
  const dense::TableField field(value.ring(), context);
  auto rows = dense::table_rows(value, {value.ring(), 0});
  RankProfile profile;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const auto& pivot = rows[i].front();
    if (pivot.is_zero()) continue;
    profile.rows.push_back(i);
    profile.cols.push_back(pivot.lead());
    const auto scale = field.negated(field.inverse(pivot.coefficients.back()));
    for (auto& row : std::span(rows).subspan(i + 1)) {
      if (row.front().coefficients.size() <= pivot.lead()) continue;
      add_multiple(field, row.front(), field.product(scale, row.front().coefficients[pivot.lead()]), 0, pivot);
    }
  }
  std::sort(profile.cols.begin(), profile.cols.end());
  return profile;
}

/// Whether the other rows are combinations of those of a nonsingular submatrix.
bool is_largest(const Matrix& A, const RankProfile& profile, Context& context) {
  if (A.cols() > A.rows()) return is_largest(A.transposed(), {profile.cols, profile.rows}, context);
  const Indices other_rows = complement(profile.rows, A.rows());
  const Indices other_cols = complement(profile.cols, A.cols());
  auto [X, det] = cramer(A.submatrix(profile.rows, profile.cols), A.submatrix(profile.rows, other_cols), context);
  const Matrix kernel = stack(X, -det * Matrix::identity(A.ring(), other_cols.size()));
  return product(beside(A.submatrix(other_rows, profile.cols), A.submatrix(other_rows, other_cols)), kernel, context)
      .is_zero();
}

}  // namespace

bool is_best_dense(const Matrix& A) {
  constexpr std::size_t least_size = 4;
  constexpr std::size_t least_terms = 40;
  return std::min(A.rows(), A.cols()) >= least_size && A.term_count() >= least_terms &&
         (A.ring().field().is_prime_field() || Powers::serve(A.ring().field())) && dense::is_suited(A);
}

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

RankProfile sampled_rank_profile(const Matrix& A, Context& context) {
  if (A.ring().is_laurent()) return sampled_rank_profile(row_cores(A), context);
  if (const Field& field = A.ring().field(); !field.parameters.empty() && field.algebraic_numbers.empty()) {
    const Ring flat = A.ring().flattened();
    Matrix numerators(flat, A.rows(), A.cols());
    for (std::size_t i = 0; i < A.rows(); ++i) {
      const Matrix whole = common_denominator(A.ring(), A.row(i)) * A.select_rows({i});
      numerators.set_row(i, transfer(whole, flat).entries());
    }
    return assumed_of(A, sampled_rank_profile(numerators, context), context);
  }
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
  if (Powers::serve(A.ring().field())) return profile_by_tables(value, context);
  return assumed_of(A, eliminate_fully(value, context), context);
}

bool is_large_and_unmixed(const Matrix& A, Context& context) {
  constexpr std::size_t least_terms = 100;
  // A Laurent matrix has no highest degree, but mixing also fills in the zeros.
  if (A.ring().is_laurent()) {
    const auto zeros = static_cast<std::size_t>(std::ranges::count_if(A.entries(), &Polynomial::is_zero));
    return zeros >= least_terms && 3 * zeros > 2 * A.entries().size();
  }
  if (A.term_count() < least_terms) return false;
  Matrix tops = A.rows() <= A.cols() ? A : A.transposed();
  for (std::size_t i = 0; i < tops.rows(); ++i) {
    const long degree = tops.select_rows({i}).degree();
    for (std::size_t j = 0; j < tops.cols() && degree > 0; ++j) tops(i, j) = homogeneous_part(tops(i, j), degree);
  }
  constexpr std::size_t rows_for_one_exception = 16;
  const std::size_t least_rank = tops.rows() - tops.rows() / rows_for_one_exception;
  // A point of a small field is often unlucky.
  for (int points = A.ring().field().is_finite() ? 3 : 1; points > 0; --points) {
    if (context.unassuming([&] { return sampled_rank_profile(tops, context).rank(); }) >= least_rank) return true;
  }
  return false;
}

SampledRelations sampled_relations(const Matrix& A, Context& context) {
  constexpr std::uint64_t large_prime = (std::uint64_t{1} << 31U) - 1;
  constexpr std::uint64_t least_prime = 1000;
  const Field& field = A.ring().field();
  const std::uint64_t prime = field.is_finite() ? field.characteristic : large_prime;
  std::vector<std::uint64_t> point(A.ring().variable_count());
  for (std::uint64_t& coordinate : point) coordinate = context.random(prime);
  std::vector<std::uint64_t> values;
  for (const Polynomial& p : A.entries()) {
    const auto value = field.is_prime_field() && prime >= least_prime ? residue_at(p, point, prime) : std::nullopt;
    if (!value)
      return {context.unassuming([&] { return sampled_rank_profile(A, context).rank(); }), index_range(0, A.rows())};
    values.push_back(*value);
  }
  context.spend(A.term_count() + values.size());
  // In the reduced echelon form of the transpose, an independent row is a pivot that stands alone.
  nmod_t modulus;
  nmod_init(&modulus, prime);
  ResidueTable echelon(A.cols(), A.rows(), modulus);
  for (std::size_t k = 0; k < values.size(); ++k) echelon.row(k % A.cols())[k / A.cols()] = values[k];
  const auto rank = static_cast<std::size_t>(values.empty() ? 0 : nmod_mat_rref(echelon.get()));
  Indices independent;
  for (std::size_t k = 0; k < rank; ++k) {
    const std::span line(echelon.row(k), A.rows());
    if (std::cmp_equal(std::ranges::count(line, 0) + 1, line.size()))
      independent.push_back(static_cast<std::size_t>(std::ranges::find(line, 1) - line.begin()));
  }
  return {rank, complement(independent, A.rows())};
}

RankProfile rank_profile(const Matrix& A, Context& context) {
  if (A.ring().is_laurent()) return rank_profile(row_cores(A), context);
  RankProfile sampled = sampled_rank_profile(A, context);
  if (sampled.rank() == std::min(A.rows(), A.cols())) return sampled;
  if (is_best_dense(A) ? sampled.rank() == dense::rank(A, context) : is_largest(A, sampled, context)) return sampled;
  return assumed_of(A, eliminate_fully(A, context), context);
}

std::size_t rank(const Matrix& A, Context& context) {
  return is_best_dense(A) ? dense::rank(A, context) : rank_profile(A, context).rank();
}

MatrixFraction solve_over_fractions(const Matrix& A, const Matrix& B, Context& context) {
  if (!A.is_square()) throw MathError("a " + A.shape() + " matrix has no inverse: it is not square");
  const std::size_t n = A.rows();
  if (A.ring().is_laurent()) {
    const Matrix work = row_cores(beside(A, B));
    const auto [X, det] = solve_over_fractions(work.select_columns(index_range(0, n)),
                                               work.select_columns(index_range(n, work.cols())), context);
    return {transfer(X, A.ring()), transfer(det, A.ring())};
  }
  MatrixFraction X = cramer(A, B, context);
  if (X.denominator.is_zero()) throw MathError("the matrix has no inverse: its determinant is 0");
  context.assume_nonzero(X.denominator);
  return X;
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
