#include "module/membership.hpp"

#include <algorithm>

#include "groebner/groebner.hpp"
#include "matrix/elimination.hpp"
#include "module/shrink.hpp"
#include "ring/errors.hpp"

namespace polymat {
namespace {

/// Stops as soon as the rows reduce to zero, which is often long before the basis is finished.
bool reduces_to_zero(GroebnerBasis& basis, Matrix rows, Context& context) {
  do {
    if (basis.next_degree() <= rows.degree() && basis.next_degree()) continue;
    rows = basis.normal_form(rows, context).without_zero_rows();
    if (rows.rows() == 0) return true;
  } while (basis.advance(context));
  return false;
}

Matrix sorted_by_size(const Matrix& A) {
  std::vector<std::tuple<long, std::size_t, std::size_t>> sizes;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    const Matrix row = A.select_rows({i});
    sizes.emplace_back(row.degree(), row.term_count(), i);
  }
  std::sort(sizes.begin(), sizes.end());
  Indices order;
  for (const auto& size : sizes) order.push_back(std::get<2>(size));
  return A.select_rows(order);
}

}  // namespace

bool spans(const Matrix& A, const Matrix& rows, Context& context) {
  constexpr std::uint64_t budget = 2'000'000;
  GroebnerBasis basis(A);
  if (!A.ring().field().is_prime_field()) return reduces_to_zero(basis, rows, context);
  if (const auto known = context.within_budget(budget, [&] { return reduces_to_zero(basis, rows, context); }))
    return *known;
  return GroebnerBasis(A).finish(context, Algorithm::f4).normal_form(rows, context).is_zero();
}

bool spans_everything(const Matrix& A, Context& context) {
  if (A.rows() < A.cols()) return false;
  return GroebnerBasis(shrunk(A, context).core).finish(context).is_everything();
}

std::optional<Matrix> lift(const Matrix& A, const Matrix& B, Context& context) {
  GroebnerBasis basis(A, Record::cofactors);
  do {
    if (basis.next_degree() && basis.next_degree() <= B.degree()) continue;
    const auto [X, remainder] = basis.divide(B, context);
    if (!remainder.is_zero()) continue;
    check_exactly(X * A == B, "X * A = B");
    return X;
  } while (basis.advance(context));
  return std::nullopt;
}

Matrix irredundant_rows(const Matrix& A, Context& context, std::optional<std::uint64_t> budget) {
  const Matrix sorted = sorted_by_size(A.without_zero_rows());
  const auto are_independent = [&](const Indices& rows) {
    return rows.size() <= A.cols() && sampled_rank_profile(sorted.select_rows(rows), context).rank() == rows.size();
  };
  const auto within_budget = [&](const auto& test) { return budget ? context.within_budget(*budget, test) : test(); };
  Indices kept = index_range(0, sorted.rows());
  if (are_independent(kept)) return sorted;

  GroebnerBasis basis(Matrix(A.ring(), 0, A.cols()));
  for (std::size_t i = 0; i < sorted.rows(); ++i) {
    const auto is_redundant = within_budget([&] { return reduces_to_zero(basis, sorted.select_rows({i}), context); });
    if (!is_redundant) return sorted.select_rows(kept);
    if (*is_redundant) {
      std::erase(kept, i);
    } else {
      basis.add(sorted.row(i));
    }
  }
  // Without homogeneity, a row can also be a combination of later ones.
  for (std::size_t k = kept.size() - 1; k-- > 0 && !are_independent(kept);) {
    Indices others = kept;
    std::erase(others, kept[k]);
    const auto is_redundant =
        within_budget([&] { return spans(sorted.select_rows(others), sorted.select_rows({kept[k]}), context); });
    if (!is_redundant) break;
    if (*is_redundant) kept = others;
  }
  return sorted.select_rows(kept);
}

}  // namespace polymat
