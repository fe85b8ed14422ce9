#include "linear/residue_cramer.hpp"

#include <flint/nmod_vec.h>

#include <algorithm>
#include <numeric>
#include <vector>

namespace polymat {

// With P the signed product of the first n - 1 pivots, the last unknown times det A is P times its right-hand side. So
// the last pivot is never divided by, and A may be singular. If an earlier one is lacking, every cofactor is 0.
void cramer_of_residues(std::span<std::uint64_t> system, std::size_t n, nmod_t prime,
                        std::span<std::uint64_t> results) {
  const std::size_t cols = system.size() / n;
  const std::size_t sides = cols - n;
  const auto row = [&](std::size_t i) { return system.data() + i * cols; };
  const auto find_pivot = [&](std::size_t k) {
    for (std::size_t j = k; j < n; ++j) {
      for (std::size_t i = k; i < n; ++i) {
        if (row(i)[j] != 0) return std::pair(i, j);
      }
    }
    return std::pair(n, n);
  };
  const auto subtract = [&](std::uint64_t* target, const std::uint64_t* source, std::size_t length, std::uint64_t c) {
    if (c != 0) _nmod_vec_scalar_addmul_nmod(target, source, static_cast<slong>(length), nmod_neg(c, prime), prime);
  };
  std::vector<std::size_t> unknowns(n);
  std::iota(unknowns.begin(), unknowns.end(), 0);
  std::uint64_t product = 1;
  for (std::size_t k = 0; k + 1 < n; ++k) {
    const auto [i, j] = find_pivot(k);
    if (i == n) return std::fill(results.begin(), results.end(), 0);
    if (i != k) std::swap_ranges(row(i), row(i + 1), row(k));
    for (std::size_t r = 0; r < n && j != k; ++r) std::swap(row(r)[j], row(r)[k]);
    std::swap(unknowns[j], unknowns[k]);
    product = nmod_mul((i != k) == (j != k) ? product : nmod_neg(product, prime), row(k)[k], prime);
    std::uint64_t* rest = row(k) + k + 1;
    _nmod_vec_scalar_mul_nmod(rest, rest, static_cast<slong>(cols - k - 1), nmod_inv(row(k)[k], prime), prime);
    for (std::size_t r = k + 1; r < n; ++r) subtract(row(r) + k + 1, rest, cols - k - 1, row(r)[k]);
  }
  results.front() = nmod_mul(product, row(n - 1)[n - 1], prime);
  const auto solution = [&](std::size_t k) { return results.data() + 1 + unknowns[k] * sides; };
  for (std::size_t k = n; k-- > 0 && sides > 0;) {
    _nmod_vec_scalar_mul_nmod(solution(k), row(k) + n, static_cast<slong>(sides),
                              k + 1 == n ? product : results.front(), prime);
    for (std::size_t j = k + 1; j < n; ++j) subtract(solution(k), solution(j), sides, row(k)[j]);
  }
}

}  // namespace polymat
