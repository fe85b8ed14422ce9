#include <fmt/format.h>

#include <algorithm>

#include "applications/filters/polyphase.hpp"
#include "applications/filters/taps.hpp"
#include "base/text.hpp"
#include "builtins/call.hpp"
#include "numeric/conjugation.hpp"

namespace polymat {
namespace {

Ring laurent_ring(const Call& call) {
  Ring ring = call.ring();
  if (!ring.is_laurent()) call.fail(0, "filters need a Laurent ring", "declare one, as in: ring QQ[z] laurent");
  return ring;
}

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

Sampling sampling_at(const Call& call, std::size_t i) {
  const std::size_t n = laurent_ring(call).variable_count();
  const std::vector<Shift> rows = integer_rows(call, i);
  if (rows.size() != n || std::ranges::any_of(rows, [&](const Shift& row) { return row.size() != n; }))
    call.fail(i, fmt::format("the sampling matrix must be {0}x{0}, as the ring has {1}", n, counted(n, "variable")));
  return {rows, call.context()};
}

Value run_polyphase(const Call& call) {
  const Sampling sampling = sampling_at(call, 1);
  const auto shape = call[0].shape();
  if (!shape || std::min(shape->rows, shape->cols) > 1)
    call.refuse_matrices(0, "each filter must be a scalar; entries(F) lists those of a matrix");
  const Polynomials filters = call[0].is_scalar() ? Polynomials{call.polynomial(0)} : call.rows(0).entries();
  return sampling.polyphase(call.ring(), filters);
}

Value run_cosets(const Call& call) {
  const Sampling sampling = sampling_at(call, 0);
  List monomials;
  for (const Shift& coset : sampling.cosets()) monomials.emplace_back(monomial_of(call.ring(), coset));
  return monomials;
}

Value run_taps(const Call& call) {
  laurent_ring(call);
  const auto [table, origin] = taps_of(call.polynomial(0));
  // Its size and its origin depend on the taps at the borders.
  for (const std::size_t i : {std::size_t{0}, table.rows() - 1}) call.context().assume({table.select_rows({i}), 1});
  for (const std::size_t j : {std::size_t{0}, table.cols() - 1}) call.context().assume({table.select_columns({j}), 1});
  return Fields{{"taps", "origin"}, {table, origin}};
}

Value run_from_taps(const Call& call) {
  const auto [table, denominator] = call.fractions(0);
  const auto [above, below] = call.scalar(1);
  return Fraction{above * filter_with_taps(table), below * denominator};
}

Value run_paraconjugate(const Call& call) {
  const Ring ring = laurent_ring(call);
  if (call[0].is_scalar()) return paraconjugate(Matrix::from_row(ring, {call.polynomial(0)}), call.context())(0, 0);
  return paraconjugate(call.matrix(0), call.context());
}

const Builtin filters_builtins[] = {
    {function("polyphase", {{"filters", Takes::module}, {"M", Takes::any}}), gives::matrix(any_size),
     "The polyphase matrix of a list of filters, with a row for each. A filter is the sum of the c*P(z^M), where c "
     "runs over cosets(M). The sampling matrix M has a row and a column for each variable, and in one variable is a "
     "number. Over a finite field, give its rows as lists.",
     "ring QQ[z] laurent\npolyphase({1 + 2*z + z^2, z^-1 - 1}, 2)", run_polyphase},
    {function("from_polyphase", {{"P", Takes::matrix}, {"M", Takes::any}}), gives::list,
     "The filters of a polyphase matrix.", "ring QQ[x, y] laurent\nfrom_polyphase([1 + x, 0; 1, y], [1, 1; 1, -1])",
     [](const Call& call) -> Value { return sampling_at(call, 1).filters(call.matrix(0)); }},
    {function("cosets", {{"M", Takes::any}}), gives::list,
     "A monomial for each coset of a sampling matrix, in the order of the polyphase columns.",
     "ring QQ[x, y] laurent\ncosets([2, 0; 0, 2])", run_cosets},
    {function("from_taps", {{"T", Takes::matrix}, {"origin", Takes::any}}), gives::scalar,
     "The filter whose taps are in T. In one variable T is a row, and in two T[i, j] belongs to the first variable's "
     "power i and the second's power j. origin is the monomial of T[1, 1].",
     "ring QQ[z] laurent\nfrom_taps([1, 2, 1]/4, z^-1)", run_from_taps},
    {function("taps", {{"h", Takes::polynomial}}), gives::record({{"taps", any_size}, {"origin"}}),
     "The fields taps and origin from which from_taps gives the filter back.",
     "ring QQ[x, y] laurent\ntaps(4 - x - 1/x - y - 1/y)", run_taps},
    {function("paraconjugate", {{"P", Takes::any}}), gives::any,
     "The transpose of a matrix, or a filter, with each variable inverted and each coefficient conjugated. Parameters "
     "count as real.",
     "ring QQ(I)[z] laurent\nparaconjugate([1 + I*z, z^2])", run_paraconjugate},
};

}  // namespace

BuiltinGroup filters_table() { return filters_builtins; }

}  // namespace polymat
