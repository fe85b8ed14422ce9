#include "theory/factorization/exterior.hpp"

#include <algorithm>

#include "algebra/minors.hpp"
#include "matrix/subsets.hpp"

namespace polymat {
namespace {

/// A set of columns, one of its elements, and the rest of it. Sets go by their places in lexicographic order.
struct Face {
  std::size_t set;
  std::size_t element;
  std::size_t rest;
  bool is_negative;
};

std::vector<Face> faces(std::size_t N, std::size_t size) {
  const std::vector<Indices> sets = subsets(N, size);
  const std::vector<Indices> rests = subsets(N, size - 1);
  std::vector<Face> all;
  for (std::size_t i = 0; i < sets.size(); ++i) {
    for (std::size_t k = 0; k < size; ++k) {
      Indices rest = sets[i];
      std::erase(rest, sets[i][k]);
      const auto place = static_cast<std::size_t>(std::ranges::lower_bound(rests, rest) - rests.begin());
      all.push_back({i, sets[i][k], place, k % 2 == 1});
    }
  }
  return all;
}

}  // namespace

Matrix compound(const Matrix& A, std::size_t n, Context& context) {
  std::vector<Polynomials> rows;
  for (const Indices& chosen : subsets(A.rows(), n)) rows.push_back(minors(A.select_rows(chosen), n, context));
  return Matrix::from_rows(A.ring(), subsets(A.cols(), n).size(), rows);
}

Matrix wedge_with(const Matrix& u, std::size_t n) {
  std::vector<NonzeroEntries> rows(subsets(u.cols(), n).size());
  for (const auto& [set, element, rest, is_negative] : faces(u.cols(), n + 1)) {
    if (!u(0, element).is_zero()) rows[rest].push_back({set, is_negative ? -u(0, element) : u(0, element)});
  }
  return Matrix::from_nonzero_entries(u.ring(), subsets(u.cols(), n + 1).size(), std::move(rows));
}

Matrix contractions(const Matrix& p, std::size_t N, std::size_t n) {
  Matrix rows(p.ring(), subsets(N, n - 1).size(), N);
  for (const auto& [set, element, rest, is_negative] : faces(N, n))
    rows(rest, element) = is_negative ? -p(0, set) : p(0, set);
  return rows.without_zero_rows();
}

}  // namespace polymat
