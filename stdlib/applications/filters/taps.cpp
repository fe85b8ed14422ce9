#include "applications/filters/taps.hpp"

#include <algorithm>

#include "base/errors.hpp"
#include "ring/laurent.hpp"

namespace polymat {
namespace {

void require_table(const Ring& ring, std::size_t rows) {
  if (ring.variable_count() != 2 && (ring.variable_count() != 1 || rows != 1))
    throw MathError("taps are a row in one variable, or a matrix in two");
}

}  // namespace

std::pair<long, long> exponent_range(const Polynomials& filters, std::size_t variable) {
  std::optional<std::pair<long, long>> range;
  for (const Polynomial& filter : filters) {
    if (filter.is_zero()) continue;
    const long lowest = lowest_exponents(filter)[variable];
    const long highest = lowest + core_of(filter).degree(variable);
    range = range ? std::pair(std::min(range->first, lowest), std::max(range->second, highest))
                  : std::pair(lowest, highest);
  }
  return range.value_or(std::pair(0L, 0L));
}

Taps taps_of(const Polynomial& filter) {
  const Ring& ring = filter.ring();
  require_table(ring, 1);
  const Shift lowest = lowest_exponents(filter);
  const auto place_of = [&](const Shift& exponents) {
    return std::pair(static_cast<std::size_t>(lowest.size() == 2 ? exponents.front() - lowest.front() : 0),
                     static_cast<std::size_t>(exponents.back() - lowest.back()));
  };
  const std::vector<LaurentTerm> terms = laurent_terms(filter);
  std::size_t last_row = 0;
  std::size_t last_column = 0;
  for (const LaurentTerm& term : terms) {
    last_row = std::max(last_row, place_of(term.exponents).first);
    last_column = std::max(last_column, place_of(term.exponents).second);
  }
  Matrix table(ring, last_row + 1, last_column + 1);
  for (const auto& [exponents, tap] : terms) std::apply(table, place_of(exponents)) = tap;
  return {table, monomial_of(ring, lowest)};
}

Polynomial filter_with_taps(const Matrix& table) {
  const Ring& ring = table.ring();
  if (ring.variable_count() == 1 && table.cols() == 1 && table.rows() != 1) return filter_with_taps(table.transposed());
  require_table(ring, table.rows());
  Polynomials terms;
  for (std::size_t i = 0; i < table.rows(); ++i) {
    for (const auto& [j, tap] : table.nonzero_entries(i))
      terms.push_back(tap * Polynomial::monomial(ring, ring.variable_count() == 2 ? Exponents{i, j} : Exponents{j}));
  }
  return sum(ring, terms);
}

}  // namespace polymat
