#include <algorithm>

#include "applications/filters/taps.hpp"
#include "builtins/sampling.hpp"
#include "numeric/conjugation.hpp"
#include "value/labelled_taps.hpp"
#include "value/operators.hpp"

namespace polymat {
namespace {

/// The first argument as matrices with equally many columns. A lone row or column lists scalar filters.
std::vector<Matrix> filters_given(const Call& call) {
  const Ring ring = call.ring();
  const auto shape = call[0].shape();
  if (shape && std::min(shape->rows, shape->cols) > 1) {
    if (shape->rows != shape->cols) call.refuse(0, "a square matrix, or a list of filters");
    return {call.matrix(0)};
  }
  const auto is_matrix = [](const Value& filter) { return filter.is<Matrix>(); };
  if (!call[0].is<List>() || std::ranges::none_of(call.list(0), is_matrix))
    return {Matrix::from_column(ring, call[0].is_scalar() ? Polynomials{call.polynomial(0)} : call.rows(0).entries())};
  std::vector<Matrix> all;
  for (const Value& filter : call.list(0)) {
    if (!is_matrix(filter) || !filter.get<Matrix>()->is_square() ||
        (!all.empty() && filter.shape()->cols != all.front().cols()))
      call.fail(0, "the filters must all be scalars, or all square matrices of one size");
    all.push_back(*filter.get<Matrix>());
  }
  return all;
}

Value run_polyphase(const Call& call) {
  const Sampling sampling = sampling_at(call, 1);
  std::optional<Matrix> P;
  for (const Matrix& filter : filters_given(call))
    P = P ? stack(*P, sampling.polyphase(filter)) : sampling.polyphase(filter);
  return *P;
}

Value run_from_polyphase(const Call& call) {
  List filters;
  for (const Matrix& filter : sampling_at(call, 1).matrix_filters(call.matrix(0)))
    filters.push_back(filter.rows() == 1 ? Value(filter(0, 0)) : filter);
  return filters;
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

Value filter_at_origin(const Call& call) {
  const auto [table, denominator] = call.fractions(0);
  return Fraction{filter_with_taps(table), denominator};
}

Value run_paraconjugate(const Call& call) {
  const Ring ring = laurent_ring(call);
  if (call[0].is_scalar()) return paraconjugate(Matrix::from_row(ring, {call.polynomial(0)}), call.context())(0, 0);
  return paraconjugate(call.matrix(0), call.context());
}

/// Lets a builtin that only moves the taps of its first argument take approximate ones.
template <Value (*run)(const Call&), bool conjugates = false>
Value moving_taps(const Call& call) {
  auto taps = LabelledTaps::of(call[0], call.ring(), call.context());
  if (!taps) return run(call);
  if (conjugates) taps->conjugate();
  List arguments = call.arguments();
  arguments.front() = taps->stand_in();
  return taps->restored(run(call.with(arguments)));
}

Value run_from_taps(const Call& call) {
  return *arithmetic(Operator::times, call.scalar(1), moving_taps<filter_at_origin>(call));
}

const Builtin filters_builtins[] = {
    {function("polyphase", {{"filters", Takes::module}, {"M", Takes::any}}), gives::matrix(any_size),
     "The polyphase matrix of a list of filters, with a row for each. A filter is the sum of the c*P(z^M), where c "
     "runs over cosets(M). The sampling matrix M has a row and a column for each variable, and in one variable is a "
     "number. Over a finite field, give its rows as lists. A filter that is a square matrix gets a row of blocks, one "
     "for "
     "each coset.",
     "ring QQ[z] laurent\npolyphase({1 + 2*z + z^2, z^-1 - 1}, 2)", moving_taps<run_polyphase>},
    {function("from_polyphase", {{"P", Takes::matrix}, {"M", Takes::any}}), gives::list,
     "The filters of a polyphase matrix. With r columns for each coset, they are r x r matrices.",
     "ring QQ[x, y] laurent\nfrom_polyphase([1 + x, 0; 1, y], [1, 1; 1, -1])", moving_taps<run_from_polyphase>},
    {function("cosets", {{"M", Takes::any}}), gives::list,
     "A monomial for each coset of a sampling matrix, in the order of the polyphase columns.",
     "ring QQ[x, y] laurent\ncosets([2, 0; 0, 2])", run_cosets},
    {function("from_taps", {{"T", Takes::matrix}, {"origin", Takes::any}}), gives::scalar,
     "The filter whose taps are in T. In one variable T is a row, and in two T[i, j] belongs to the first variable's "
     "power i and the second's power j. origin is the monomial of T[1, 1].",
     "ring QQ[z] laurent\nfrom_taps([1, 2, 1]/4, z^-1)", run_from_taps},
    {function("taps", {{"h", Takes::polynomial}}), gives::record({{"taps", any_size}, {"origin"}}),
     "The fields taps and origin from which from_taps gives the filter back.",
     "ring QQ[x, y] laurent\ntaps(4 - x - 1/x - y - 1/y)", moving_taps<run_taps>},
    {function("paraconjugate", {{"P", Takes::any}}), gives::any,
     "The transpose of a matrix, or a filter, with each variable inverted and each coefficient conjugated. Parameters "
     "count as real.",
     "ring QQ(I)[z] laurent\nparaconjugate([1 + I*z, z^2])", moving_taps<run_paraconjugate, true>},
};

}  // namespace

BuiltinGroup filters_table() { return filters_builtins; }

}  // namespace polymat
