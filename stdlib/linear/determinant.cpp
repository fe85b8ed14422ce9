#include "linear/determinant.hpp"

#include <limits>

#include "base/errors.hpp"
#include "linear/blocks.hpp"
#include "linear/elimination.hpp"
#include "linear/expansion.hpp"
#include "linear/interpolation.hpp"
#include "matrix/laurent.hpp"
#include "ring/coefficients.hpp"
#include "ring/parameters.hpp"
#include "ring/substitution.hpp"
#include "univariate/univariate.hpp"

namespace polymat {
namespace {

/// The work of interpolation is known beforehand. That of the others shows as they go, so the method that seems nearest
/// to its end takes the next step.
MatrixFraction by_nearest_method(const Matrix& system, Expansion expansion, Context& context) {
  constexpr double work_worth_a_choice = 4000;
  const std::size_t sides = system.cols() - system.rows();
  std::optional<Elimination> elimination;
  std::optional<Interpolation> interpolation;
  double eliminating = std::numeric_limits<double>::infinity();
  double interpolating = eliminating;
  while (!expansion.is_done()) {
    const double expanding = expansion.forecast();
    if (!elimination && expanding > work_worth_a_choice) eliminating = elimination.emplace(system, sides).forecast();
    const double least = std::min(expanding, eliminating);
    if (!interpolation && least > Interpolation::work_to_plan(system)) interpolating = interpolation.emplace(system).work();
    if (interpolating < least) return interpolation.value().cramer(context);
    if (expanding <= eliminating) {
      expansion.step(context);
    } else if (elimination.value().step(context)) {
      eliminating = elimination.value().forecast();
    } else {
      return elimination.value().cramer();
    }
  }
  return expansion.cramer();
}

/// Multiplies each row by its denominator in the parameters, and returns the product of those.
Polynomial clear_denominators(Matrix& A) {
  Polynomial product(A.ring(), 1);
  for (std::size_t i = 0; i < A.rows() && !A.ring().field().parameters.empty(); ++i) {
    const Polynomial below = common_denominator(A.ring(), A.row(i));
    A.set_row(i, (below * A.select_rows({i})).entries());
    product = product * below;
  }
  return product;
}

Polynomial determinant_of_block(Matrix A, Context& context) {
  if (A.rows() == 1) return A(0, 0);
  if (is_best_dense(A)) return univariate::determinant(A, context);
  Matrix turned = A.transposed();
  const Polynomial below_rows = clear_denominators(A);
  const Polynomial below_columns = clear_denominators(turned);
  Expansion by_rows(A);
  Expansion by_columns(turned);
  if (std::pair(written_terms(below_rows), by_rows.forecast()) <= std::pair(written_terms(below_columns), by_columns.forecast()))
    return by_nearest_method(A, std::move(by_rows), context).denominator / below_rows;
  return by_nearest_method(turned, std::move(by_columns), context).denominator / below_columns;
}

}  // namespace

Polynomial determinant(const Matrix& A, Context& context) {
  if (!A.is_square()) throw MathError("a " + A.shape() + " matrix has no determinant: it is not square");
  if (A.ring().is_laurent()) {
    const auto [rows, core, columns] = without_monomial_contents(A);
    Polynomial unit(A.ring(), 1);
    for (std::size_t i = 0; i < A.rows(); ++i) unit = unit * rows[i] * columns[i];
    return unit * transfer(determinant(core, context), A.ring());
  }
  const auto form = block_triangular_form(A);
  if (!form) return Polynomial(A.ring());
  Polynomial det(A.ring(), form->is_odd ? -1 : 1);
  for (const auto& [rows, cols] : form->blocks) {
    const Polynomial factor = determinant_of_block(A.submatrix(rows, cols), context);
    context.spend(product_work(det, factor));
    det = det * factor;
    if (det.is_zero()) break;
  }
  return det;
}

MatrixFraction cramer(const Matrix& A, const Matrix& B, Context& context) {
  if (!A.is_square()) throw MathError("a " + A.shape() + " matrix has no adjugate: it is not square");
  Matrix system = beside(A, B);
  if (A.ring().is_laurent()) {
    const Matrix core = row_cores(system);
    const auto [X, det] = cramer(core.select_columns(index_range(0, A.cols())),
                                 core.select_columns(index_range(A.cols(), core.cols())), context);
    Polynomial unit(A.ring(), 1);
    for (std::size_t i = 0; i < A.rows(); ++i) unit = unit * monomial_content(A.ring(), system.row(i));
    return {unit * transfer(X, A.ring()), unit * transfer(det, A.ring())};
  }
  const Polynomial below = clear_denominators(system);
  const auto [X, det] = by_nearest_method(system, Expansion(system, B.cols()), context);
  return {X / below, det / below};
}

}  // namespace polymat
