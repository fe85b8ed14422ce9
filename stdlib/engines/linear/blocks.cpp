#include "engines/linear/blocks.hpp"

#include <algorithm>
#include <limits>

#include "base/permutation.hpp"

namespace polymat {
namespace {

constexpr std::size_t unmatched = std::numeric_limits<std::size_t>::max();

/// Finds the row a column, if need be by moving other rows on.
bool match(std::size_t row, const std::vector<Indices>& supports, Indices& row_of_column, std::vector<bool>& is_tried) {
  for (const bool may_displace : {false, true}) {
    for (const std::size_t j : supports[row]) {
      if (row_of_column[j] != unmatched) {
        if (!may_displace || is_tried[j]) continue;
        is_tried[j] = true;
        if (!match(row_of_column[j], supports, row_of_column, is_tried)) continue;
      }
      row_of_column[j] = row;
      return true;
    }
  }
  return false;
}

/// Appends what the node reaches and was not seen before, each node after those that it leads to.
void reach(std::size_t node, const std::vector<Indices>& edges, std::vector<bool>& is_seen, Indices& reached) {
  if (is_seen[node]) return;
  is_seen[node] = true;
  for (const std::size_t next : edges[node]) reach(next, edges, is_seen, reached);
  reached.push_back(node);
}

/// Kosaraju's two searches.
std::vector<Indices> strong_components(const std::vector<Indices>& edges) {
  std::vector<Indices> reversed(edges.size());
  std::vector<bool> is_seen(edges.size());
  Indices order;
  for (std::size_t node = 0; node < edges.size(); ++node) {
    reach(node, edges, is_seen, order);
    for (const std::size_t next : edges[node]) reversed[next].push_back(node);
  }
  is_seen.flip();
  std::vector<Indices> components;
  for (auto node = order.rbegin(); node != order.rend(); ++node) {
    if (!is_seen[*node]) reach(*node, reversed, is_seen, components.emplace_back());
  }
  return components;
}

}  // namespace

std::vector<Indices> supports_of_rows(const Matrix& A) {
  std::vector<Indices> supports(A.rows());
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (std::size_t j = 0; j < A.cols(); ++j) {
      if (!A(i, j).is_zero()) supports[i].push_back(j);
    }
  }
  return supports;
}

std::optional<BlockTriangularForm> block_triangular_form(const Matrix& A) {
  const std::size_t n = A.rows();
  const std::vector<Indices> supports = supports_of_rows(A);
  Indices row_of_column(n, unmatched);
  for (std::size_t i = 0; i < n; ++i) {
    std::vector<bool> is_tried(n);
    if (!match(i, supports, row_of_column, is_tried)) return std::nullopt;
  }
  std::vector<Indices> edges;
  for (const std::size_t row : row_of_column) edges.push_back(supports[row]);
  BlockTriangularForm form;
  Indices permutation(n);
  for (Indices& cols : strong_components(edges)) {
    Indices rows;
    for (const std::size_t j : cols) rows.push_back(row_of_column[j]);
    std::sort(rows.begin(), rows.end());
    std::sort(cols.begin(), cols.end());
    for (std::size_t k = 0; k < rows.size(); ++k) permutation[rows[k]] = cols[k];
    form.blocks.push_back({std::move(rows), std::move(cols)});
  }
  form.is_odd = is_odd(permutation);
  return form;
}

}  // namespace polymat
