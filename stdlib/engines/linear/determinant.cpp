#include "engines/linear/determinant.hpp"

#include <array>
#include <limits>

#include "engines/linear/blocks.hpp"
#include "engines/linear/elimination.hpp"
#include "engines/linear/expansion.hpp"
#include "engines/linear/interpolation.hpp"
#include "ring/coefficients.hpp"
#include "ring/parameters.hpp"

namespace polymat::linear {
namespace {

constexpr double work_worth_a_choice = 4000;
constexpr std::size_t largest_size_with_a_formula = 3;

/// Small matrices are many, and not worth a plan.
Polynomial by_formula(const Matrix& A, Context& context) {
  const std::size_t n = A.rows();
  if (n < 2) return n == 0 ? Polynomial(A.ring(), 1) : A(0, 0);
  const auto counted_dot = [&](const auto& a, const auto& b) {
    for (std::size_t k = 0; k < a.size(); ++k) context.spend(product_work(a[k], b[k]));
    return dot(A.ring(), a, b);
  };
  const auto minor = [&](std::size_t j, std::size_t k) {
    return counted_dot(std::array{A(0, j), -A(0, k)}, std::array{A(1, k), A(1, j)});
  };
  return n == 2 ? minor(0, 1) : counted_dot(A.row(2), std::array{minor(1, 2), minor(2, 0), minor(0, 1)});
}

/// The work of interpolation is known beforehand. That of the others shows as they go, so the method that seems nearest
/// to its end takes the next step. Turns from a table would throw away the steps taken, but tests choose by name here
/// too.
MatrixFraction by_nearest_method(const Matrix& system, Expansion expansion, Context& context) {
  constexpr std::string_view table = "determinant";
  constexpr double never = std::numeric_limits<double>::infinity();
  const bool may_expand = context.methods.offers(table, "expansion");
  const bool may_eliminate = context.methods.offers(table, "elimination");
  const bool may_interpolate = context.methods.offers(table, "interpolation");
  const std::size_t sides = system.cols() - system.rows();
  std::optional<Elimination> elimination;
  std::optional<Interpolation> interpolation;
  double eliminating = never;
  double interpolating = never;
  while (!expansion.is_done()) {
    const double expanding = may_expand ? expansion.forecast() : never;
    if (may_eliminate && !elimination && expanding > work_worth_a_choice)
      eliminating = elimination.emplace(system, sides).forecast();
    const double least = std::min(expanding, eliminating);
    if (may_interpolate && !interpolation && least > Interpolation::work_to_plan(system))
      interpolating = interpolation.emplace(system).work();
    if (interpolating < least) {
      context.methods.note_win(table, "interpolation");
      return interpolation.value().cramer(context);
    }
    if (expanding <= eliminating) {
      expansion.step(context);
    } else if (elimination.value().step(context)) {
      eliminating = elimination.value().forecast();
    } else {
      context.methods.note_win(table, "elimination");
      return elimination.value().cramer();
    }
  }
  context.methods.note_win(table, "expansion");
  return expansion.cramer();
}

/// Of each row, in the parameters.
Polynomials row_denominators(const Matrix& A) {
  Polynomials denominators;
  for (std::size_t i = 0; i < A.rows() && !A.ring().field().parameters.empty(); ++i)
    denominators.push_back(common_denominator(A.ring(), A.row(i)));
  return denominators;
}

/// Multiplies each row by its denominator, and returns the product of those.
Polynomial clear_denominators(Matrix& A, const Polynomials& denominators) {
  Polynomial product(A.ring(), 1);
  for (std::size_t i = 0; i < denominators.size(); ++i) {
    A.set_row(i, (denominators[i] * A.select_rows({i})).entries());
    product = product * denominators[i];
  }
  return product;
}

double terms_of_product(const Polynomials& factors) {
  double terms = 1;
  for (const Polynomial& p : factors) terms *= static_cast<double>(written_terms(p));
  return terms;
}

Polynomial by_plan(Matrix A, Context& context) {
  Matrix turned = A.transposed();
  const Polynomials of_rows = row_denominators(A);
  const Polynomials of_columns = row_denominators(turned);
  const bool clears_rows = terms_of_product(of_rows) <= terms_of_product(of_columns);
  if (!clears_rows) A = std::move(turned);
  const Polynomial below = clear_denominators(A, clears_rows ? of_rows : of_columns);
  Expansion expansion(A);
  if (expansion.forecast() > work_worth_a_choice) {
    Expansion by_columns(A.transposed());
    if (by_columns.forecast() < expansion.forecast()) expansion = std::move(by_columns);
  }
  return by_nearest_method(A, std::move(expansion), context).denominator / below;
}

}  // namespace

Polynomial determinant_of_block(const Matrix& A, Context& context) {
  return A.rows() <= largest_size_with_a_formula ? by_formula(A, context) : by_plan(A, context);
}

Polynomial determinant(const Matrix& A, Context& context, DeterminantOfBlock of_block) {
  if (A.rows() <= largest_size_with_a_formula) return by_formula(A, context);
  const auto form = block_triangular_form(A);
  if (!form) return Polynomial(A.ring());
  Polynomial det(A.ring(), form->is_odd ? -1 : 1);
  for (const auto& [rows, cols] : form->blocks) {
    const Polynomial factor = of_block(A.submatrix(rows, cols), context);
    context.spend(product_work(det, factor));
    det = det * factor;
    if (det.is_zero()) break;
  }
  return det;
}

MatrixFraction cramer(Matrix system, Context& context) {
  const Polynomial below = clear_denominators(system, row_denominators(system));
  const auto [X, det] = by_nearest_method(system, Expansion(system, system.cols() - system.rows()), context);
  return {X / below, det / below};
}

}  // namespace polymat::linear
