#include "matrix/laurent.hpp"

#include "matrix/simplify.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

/// Divides each row by its monomial content, and returns those.
Polynomials remove_row_contents(Matrix& A) {
  Polynomials contents;
  for (std::size_t i = 0; i < A.rows(); ++i)
    A.set_row(i, (A.select_rows({i}) / contents.emplace_back(monomial_content(A.ring(), A.row(i)))).entries());
  return contents;
}

/// Operations on the rows of the core, as they act on the rows that are these monomials times them.
bool replay(const RowOperations& operations, const Polynomials& monomials, Transformed& A, Context& context) {
  for (const RowOperation& operation : operations.list()) {
    const auto& [target, source, factor] = std::get<AddMultiple>(operation);
    A.apply(AddMultiple{target, source, transfer(factor, A.matrix().ring()) * monomials[target] / monomials[source]},
            context);
  }
  return true;
}

}  // namespace

Matrix cleared(const Matrix& A) {
  if (!A.ring().is_laurent()) return A;
  return transfer(monomial_denominator(A.ring(), A.entries()) * A, A.ring().polynomials());
}

Matrix row_cores(const Matrix& A) {
  Matrix rows = A;
  remove_row_contents(rows);
  return transfer(rows, A.ring().polynomials());
}

MonomialScaling without_monomial_contents(const Matrix& A) {
  Matrix core = A;
  const Polynomials rows = remove_row_contents(core);
  core = core.transposed();
  const Polynomials columns = remove_row_contents(core);
  return {rows, transfer(core.transposed(), A.ring().polynomials()), columns};
}

bool lighten_through_core(Transformed& A, const std::function<void(Transformed&)>& work, Context& context) {
  const MonomialScaling scaling = without_monomial_contents(A.matrix());
  Transformed core(scaling.core);
  work(core);
  if (weight(transfer(core.matrix(), A.matrix().ring()).entries()) >= weight(A.matrix().entries())) return false;
  replay(core.left(), scaling.rows, A, context);
  return A.on_columns([&] { return replay(core.right(), scaling.columns, A, context); });
}

}  // namespace polymat
