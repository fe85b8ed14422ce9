#include "engines/groebner/f4/exact_check.hpp"

#include <gmpxx.h>

#include <algorithm>
#include <atomic>
#include <span>

#include "coefficients/constants.hpp"
#include "engines/linear/determinant.hpp"
#include "matrix/parallel.hpp"
#include "ring/coefficients.hpp"

namespace polymat::f4 {

namespace {

/// sum -= factor * c. The sums are GMP's own integers, since FLINT's change their form each time that they reach 0.
void subtract_product(mpz_class& sum, const mpz_class& factor, const Integer& c) {
  const fmpz small = *c.get();
  if (COEFF_IS_MPZ(small)) {
    mpz_submul(sum.get_mpz_t(), factor.get_mpz_t(), COEFF_TO_PTR(small));
  } else if (small > 0) {
    mpz_submul_ui(sum.get_mpz_t(), factor.get_mpz_t(), static_cast<unsigned long>(small));
  } else if (small < 0) {
    mpz_addmul_ui(sum.get_mpz_t(), factor.get_mpz_t(), static_cast<unsigned long>(-small));
  }
}

/// Multiplication by a quotient in a number field, as a matrix of integers over a denominator in lowest terms.
class Multiplier {
 public:
  Multiplier(const IntegralVector& table, std::size_t degree)
      : table_(table.values), degree_(degree), entries_(degree * degree) {}

  void assign(std::span<const mpz_class> numerator, const Integer& denominator) {
    for (mpz_class& entry : entries_) entry = 0;
    for (std::size_t k = 0; k < degree_ * entries_.size(); ++k)
      subtract_product(entries_[k % entries_.size()], numerator[k / entries_.size()], table_[degree_ + k]);
    fmpz_get_mpz(rest_.get_mpz_t(), denominator.get());
    denominator_ = 0;
    subtract_product(denominator_, rest_, table_.front());
    common_ = denominator_;
    for (const mpz_class& entry : entries_) {
      rest_ = entry % common_;
      if (rest_ != 0) common_ = gcd(common_, rest_);
    }
    for (mpz_class& entry : entries_) mpz_divexact(entry.get_mpz_t(), entry.get_mpz_t(), common_.get_mpz_t());
    mpz_divexact(denominator_.get_mpz_t(), denominator_.get_mpz_t(), common_.get_mpz_t());
  }

  const mpz_class& denominator() const { return denominator_; }
  /// Subtracts the terms times the quotient and the denominator from the sums in their columns.
  void subtract(mpz_class* sums, std::span<const Column> columns, const Integer* terms) const {
    const std::size_t degree = degree_;
    for (std::size_t k = 0; k < entries_.size(); ++k) {
      const mpz_class& entry = entries_[k];
      mpz_class* const coordinate = sums + k % degree;
      const Integer* c = terms + k / degree;
      for (std::size_t i = 0; i < columns.size(); ++i)
        subtract_product(coordinate[columns[i] * degree], entry, c[i * degree]);
    }
  }

 private:
  const std::vector<Integer>& table_;
  std::size_t degree_;
  std::vector<mpz_class> entries_;
  mpz_class denominator_;
  mpz_class common_;
  mpz_class rest_;
};

void assume_invertible(const Matrix& C, Context& context) {
  Matrix primitive = C;
  for (std::size_t i = 0; i < C.rows(); ++i) {
    const Polynomial content = row_content(C.ring(), C.row(i));
    context.assume_nonzero(content);
    primitive.set_row(i, (C.select_rows({i}) / content).entries());
  }
  context.assume_nonzero(linear::determinant(primitive, context));
}

}  // namespace

ExactCheck::ExactCheck(const Coordinates& coordinates, const std::vector<IntegralVector>& coefficients)
    : coordinates_(coordinates), coefficients_(coefficients) {
  if (coordinates.parameter_count() == 0) {
    table_ = coordinates.multiplication_table();
    return;
  }
  for (const IntegralVector& vector : coefficients) constants_.push_back(coordinates.constants(vector));
}

// The rows share their sums, which each leaves as zeros that keep their memory.
bool ExactCheck::reduces_over_numbers(std::span<const Multiple> rows, const Pivots& pivots, Context& context) const {
  const std::size_t degree = coordinates_.degree();
  std::vector<mpz_class> sums(pivots.size() * degree);
  Multiplier multiplier(table_, degree);
  for (const Multiple& row : rows) {
    for (std::size_t k = 0; const Integer& c : coefficients_[row.source].values)
      fmpz_get_mpz(sums[row.columns[k / degree] * degree + k % degree].get_mpz_t(), c.get()), ++k;
    for (std::size_t column = row.columns.front(); column < pivots.size(); ++column) {
      const auto sum = std::span(sums).subspan(column * degree, degree);
      if (std::ranges::all_of(sum, [](const mpz_class& c) { return sgn(c) == 0; })) continue;
      const Multiple* pivot = pivots[column];
      if (pivot == nullptr) return false;
      const std::vector<Integer>& terms = coefficients_[pivot->source].values;
      multiplier.assign(sum, terms.front());
      for (mpz_class& c : sum) c = 0;
      if (multiplier.denominator() != 1) {
        for (mpz_class& later : std::span(sums).subspan((column + 1) * degree)) {
          if (sgn(later) != 0) later *= multiplier.denominator();
        }
      }
      multiplier.subtract(sums.data(), std::span(pivot->columns).subspan(1), terms.data() + degree);
      context.spend(terms.size() * degree);
    }
  }
  return true;
}

std::optional<Polynomials> ExactCheck::reduce_with_parameters(const Multiple& row, const MacaulayMatrix& matrix,
                                                              const Pivots& pivots, Context& context) const {
  const Polynomial zero(coordinates_.ring());
  Polynomials sums(matrix.width, zero);
  for (std::size_t i = 0; i < row.columns.size(); ++i) sums[row.columns[i]] = constants_[row.source][i];
  const auto reduce_by = [&](const Multiple& pivot) {
    const Polynomial sum = std::exchange(sums[pivot.columns.front()], zero);
    if (sum.is_zero()) return;
    const Polynomials& terms = constants_[pivot.source];
    const auto [scale, factor] = Constants::cancel(terms.front(), sum);
    for (Polynomial& other : sums) {
      if (!scale.is_one() && !other.is_zero()) other = other * scale;
    }
    for (std::size_t i = 1; i < terms.size(); ++i) {
      context.spend(Constants::cost(factor) * Constants::cost(terms[i]));
      Constants::subtract_product(sums[pivot.columns[i]], factor, terms[i]);
    }
  };
  const auto is_result = [&](const Multiple* pivot) {
    return std::ranges::any_of(matrix.results, [&](const Multiple& result) { return &result == pivot; });
  };
  for (const Multiple* pivot : pivots) {
    if (pivot != nullptr && !is_result(pivot)) reduce_by(*pivot);
  }
  Polynomials on_results;
  for (const Multiple& result : matrix.results) on_results.push_back(sums[result.columns.front()]);
  for (const Multiple& result : matrix.results) reduce_by(result);
  if (!std::ranges::all_of(sums, &Polynomial::is_zero)) return std::nullopt;
  return on_results;
}

bool ExactCheck::reduces_to_zero(const MacaulayMatrix& matrix, Context& context) const {
  Pivots pivots(matrix.width);
  for (const auto* part : {&matrix.reducers, &matrix.results}) {
    for (const Multiple& row : *part) pivots[row.columns.front()] = &row;
  }
  std::atomic<bool> all = true;
  if (coordinates_.parameter_count() == 0) {
    const std::size_t most_groups = context.threads == 1 ? 1 : 4 * context.threads;
    const std::size_t count = matrix.rows.size();
    const std::size_t groups = std::min(count, most_groups);
    const std::uint64_t total = matrix.term_count() * count;
    const std::uint64_t work = total / std::max<std::size_t>(groups, 1);
    context.spend(total - groups * work);
    in_parallel(groups, work, context, [&](std::size_t i, Context& own) {
      const auto rows = std::span(matrix.rows).first((i + 1) * count / groups).subspan(i * count / groups);
      if (all && !reduces_over_numbers(rows, pivots, own)) all = false;
    });
    return all;
  }
  constexpr std::uint64_t work_of_a_product = 100;
  std::vector<Polynomials> C(matrix.rows.size());
  in_parallel(matrix.rows.size(), matrix.term_count() * work_of_a_product, context, [&](std::size_t i, Context& own) {
    auto on_results = all ? reduce_with_parameters(matrix.rows[i], matrix, pivots, own) : std::nullopt;
    on_results ? C[i].swap(*on_results) : all.store(false);
  });
  if (!all || matrix.results.empty()) return all;
  for (const Multiple& result : matrix.results) context.assume_nonzero(constants_[result.source].front());
  context.assume_later(Matrix::from_rows(coordinates_.ring(), matrix.results.size(), C), assume_invertible);
  return true;
}

}  // namespace polymat::f4
