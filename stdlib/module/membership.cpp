#include "module/membership.hpp"

#include "base/errors.hpp"
#include "module/unmixing.hpp"

namespace polymat {

bool spans(GroebnerBasis& basis, Matrix rows, Context& context) {
  do {
    if (basis.next_degree() <= rows.degree() && basis.next_degree()) continue;
    rows = basis.normal_form(rows, context).without_zero_rows();
    if (rows.rows() == 0) return true;
  } while (basis.advance(context));
  return false;
}

bool spans(const Matrix& A, const Matrix& rows, Context& context) {
  GroebnerBasis basis(A);
  if (!A.ring().field().is_prime_field()) return spans(basis, rows, context);
  if (const auto known = context.within_budget(context.budgets.membership, [&] { return spans(basis, rows, context); }))
    return *known;
  return GroebnerBasis(A).finish(context, Algorithm::f4).normal_form(rows, context).is_zero();
}

bool spans_everything(const Matrix& A, Context& context) {
  if (A.rows() < A.cols()) return false;
  return GroebnerBasis(without_units(A, context).core).finish(context).is_everything();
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

}  // namespace polymat
