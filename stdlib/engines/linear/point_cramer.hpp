#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

#include "coefficients/domain.hpp"

namespace polymat {

/// Column by column in the square from (k, k) to (n, n), which is also the answer if there is none.
template <class Element>
std::pair<std::size_t, std::size_t> first_nonzero_from(std::size_t k, const std::vector<Element>& system,
                                                       std::size_t n) {
  const std::size_t cols = system.size() / n;
  for (std::size_t j = k; j < n; ++j) {
    for (std::size_t i = k; i < n; ++i) {
      if (system[i * cols + j] != 0) return {i, j};
    }
  }
  return {n, n};
}

/// In a field of words, for the n rows of [A, B], which are used up: det A, and then the rows of adj(A) * B.
///
/// With P the signed product of the first n - 1 pivots, the last unknown times det A is P times its right-hand side. So
/// the last pivot is never divided by, and A may be singular. If an earlier one is lacking, every cofactor is 0.
template <DenseField K, class Element>
void cramer_at_a_point(const K& field, std::vector<Element>& system, std::size_t n, std::vector<Element>& results,
                       Context& context) {
  const std::size_t cols = system.size() / n;
  const std::size_t sides = cols - n;
  const auto row = [&](std::size_t i) { return system.data() + i * cols; };
  const auto subtract = [&](Element* target, const Element* source, std::size_t length, Element c) {
    if (c != 0) field.add_multiple(target, field.negated(c), {source, length}, context);
  };
  std::ranges::fill(results, 0);
  std::vector<std::size_t> unknowns(n);
  std::iota(unknowns.begin(), unknowns.end(), 0);
  Element product = 1;
  for (std::size_t k = 0; k + 1 < n; ++k) {
    const auto [i, j] = first_nonzero_from(k, system, n);
    if (i == n) return;
    if (i != k) std::swap_ranges(row(i), row(i + 1), row(k));
    for (std::size_t r = 0; r < n && j != k; ++r) std::swap(row(r)[j], row(r)[k]);
    std::swap(unknowns[j], unknowns[k]);
    product = field.product((i != k) == (j != k) ? product : field.negated(product), row(k)[k]);
    const std::span rest(row(k) + k + 1, cols - k - 1);
    for (const Element inverse = field.inverse(row(k)[k], context); Element & c : rest) c = field.product(c, inverse);
    for (std::size_t r = k + 1; r < n; ++r) subtract(row(r) + k + 1, rest.data(), rest.size(), row(r)[k]);
  }
  results.front() = field.product(product, row(n - 1)[n - 1]);
  const auto solution = [&](std::size_t k) { return results.data() + 1 + unknowns[k] * sides; };
  for (std::size_t k = n; k-- > 0 && sides > 0;) {
    field.add_multiple(solution(k), k + 1 == n ? product : results.front(), {row(k) + n, sides}, context);
    for (std::size_t j = k + 1; j < n; ++j) subtract(solution(k), solution(j), sides, row(k)[j]);
  }
}

}  // namespace polymat
