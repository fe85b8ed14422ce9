#include "groebner/f4/exact_check.hpp"

#include <gmpxx.h>

#include <atomic>

#include "matrix/parallel.hpp"

namespace polymat::f4 {

namespace {

/// sum -= factor * c. The sums are GMP's own integers, since FLINT's change their form each time that they reach 0.
void subtract_product(mpz_class& sum, const mpz_class& factor, const Integer& c) {
  const fmpz small = *c.get();
  if (COEFF_IS_MPZ(small)) {
    mpz_submul(sum.get_mpz_t(), factor.get_mpz_t(), COEFF_TO_PTR(small));
  } else if (small >= 0) {
    mpz_submul_ui(sum.get_mpz_t(), factor.get_mpz_t(), static_cast<unsigned long>(small));
  } else {
    mpz_addmul_ui(sum.get_mpz_t(), factor.get_mpz_t(), static_cast<unsigned long>(-small));
  }
}

bool row_reduces_to_zero(const Multiple& row, const std::vector<const Multiple*>& pivots,
                         const Coefficients<Integer>& coefficients, Context& context) {
  std::vector<mpz_class> sums(pivots.size());
  for (std::size_t i = 0; i < row.columns.size(); ++i)
    fmpz_get_mpz(sums[row.columns[i]].get_mpz_t(), coefficients[row.source][i].get());
  mpz_class lead;
  mpz_class factor;
  mpz_class rest;
  for (std::size_t column = row.columns.front(); column < sums.size(); ++column) {
    if (sums[column] == 0) continue;
    const Multiple* pivot = pivots[column];
    if (pivot == nullptr) return false;
    const std::vector<Integer>& terms = coefficients[pivot->source];
    fmpz_get_mpz(lead.get_mpz_t(), terms.front().get());
    mpz_tdiv_qr(factor.get_mpz_t(), rest.get_mpz_t(), sums[column].get_mpz_t(), lead.get_mpz_t());
    if (rest != 0) {
      const mpz_class common = gcd(lead, rest);
      factor = sums[column] / common;
      lead /= common;
      for (std::size_t later = column + 1; later < sums.size(); ++later) sums[later] *= lead;
    }
    for (std::size_t i = 1; i < terms.size(); ++i) subtract_product(sums[pivot->columns[i]], factor, terms[i]);
    context.spend(terms.size());
  }
  return true;
}

}  // namespace

bool reduces_to_zero(const MacaulayMatrix& matrix, const Coefficients<Integer>& coefficients, Context& context) {
  std::vector<const Multiple*> pivots(matrix.width);
  for (const auto* part : {&matrix.reducers, &matrix.results}) {
    for (const Multiple& row : *part) pivots[row.columns.front()] = &row;
  }
  std::atomic<bool> all = true;
  in_parallel(matrix.rows.size(), matrix.term_count(), context, [&](std::size_t i, Context& own) {
    if (all && !row_reduces_to_zero(matrix.rows[i], pivots, coefficients, own)) all = false;
  });
  return all;
}

}  // namespace polymat::f4
