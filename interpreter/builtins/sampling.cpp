#include "builtins/sampling.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace polymat {
namespace {

/// Over a finite field only lists hold integers, so there the rows come as lists.
std::vector<Shift> integer_rows(const Call& call, std::size_t i) {
  const auto integers = [&](const List& values) {
    Shift row;
    for (const Value& value : values) row.push_back(whole_number(value, call.node(i).span));
    return row;
  };
  std::vector<Shift> rows;
  if (call[i].is_scalar()) return {{call.integer(i)}};
  if (call[i].is<List>()) {
    for (const Value& row : call.list(i)) rows.push_back(integers(row.is<List>() ? *row.get<List>() : List{row}));
    return rows;
  }
  if (call.ring().field().is_finite())
    call.fail(i, "over a finite field, a matrix holds no integers to sample by",
              "give its rows as lists, as in {{1, 1}, {1, -1}}");
  const Matrix M = call.matrix(i);
  for (std::size_t k = 0; k < M.rows(); ++k) rows.push_back(integers(*Value(M.row(k)).get<List>()));
  return rows;
}

}  // namespace

Ring laurent_ring(const Call& call) {
  Ring ring = call.ring();
  if (!ring.is_laurent()) call.fail(0, "filters need a Laurent ring", "declare one, as in: ring QQ[z] laurent");
  return ring;
}

Sampling sampling_at(const Call& call, std::size_t i) {
  const std::size_t n = laurent_ring(call).variable_count();
  const std::vector<Shift> rows = integer_rows(call, i);
  if (rows.size() != n || std::ranges::any_of(rows, [&](const Shift& row) { return row.size() != n; }))
    call.fail(i, fmt::format("the sampling matrix must be {0}x{0}, as the ring has {1}", n, counted(n, "variable")));
  return {rows, call.context()};
}

}  // namespace polymat
