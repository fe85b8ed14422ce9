#include <algorithm>

#include "laurent/laurent.hpp"
#include "module/ideals.hpp"
#include "module/membership.hpp"
#include "module/submodules.hpp"
#include "module/syzygies.hpp"

namespace polymat::laurent {

Polynomial polynomial_content(const Ring& ring, const Polynomials& entries) {
  std::optional<Exponents> least;
  for (const Polynomial& p : entries) {
    for (const Exponents& monomial : p.monomials()) {
      if (!least) least = monomial;
      for (std::size_t z = 0; z < monomial.size(); ++z) (*least)[z] = std::min((*least)[z], monomial[z]);
    }
  }
  return least ? Polynomial::monomial(ring, *least) : Polynomial(ring, 1);
}

Matrix without_monomial_row_contents(Matrix A) {
  for (std::size_t i = 0; i < A.rows(); ++i)
    A.set_row(i, (A.select_rows({i}) / polynomial_content(A.ring(), A.row(i))).entries());
  return A;
}

Matrix polynomial_part(const Matrix& A, Context& context) {
  Matrix part = saturation(without_monomial_row_contents(A), {Polynomial(A.ring(), 1)}, context);
  for (const std::size_t z : A.variables()) part = saturation(part, {Polynomial::variable(A.ring(), z)}, context);
  return part;
}

std::optional<MatrixFraction> lift(const Matrix& A, const Matrix& B, Context& context) {
  Polynomial unit(A.ring(), 1);
  if (auto X = polymat::lift(A, B, context)) return MatrixFraction{*X, unit};
  if (!spans(polynomial_part(A, context), B, context)) return std::nullopt;
  while (!spans(A, unit * B, context)) {
    for (const std::size_t z : A.variables()) unit = unit * Polynomial::variable(A.ring(), z);
  }
  for (const std::size_t z : unit.variables()) {
    const Polynomial variable = Polynomial::variable(A.ring(), z);
    while (unit.degree(z) > 0 && spans(A, (unit / variable) * B, context)) unit = unit / variable;
  }
  return MatrixFraction{polymat::lift(A, unit * B, context).value(), unit};
}

Matrix syzygies(const Matrix& F, Context& context) {
  Matrix H = polymat::syzygies(F, context);
  const std::size_t least = rank(H, context);
  for (std::size_t i = H.rows(); i-- > 0 && H.rows() > least;) {
    const Matrix others = H.select_rows(complement({i}, H.rows()));
    if (spans(polynomial_part(others, context), H.select_rows({i}), context)) H = others;
  }
  context.step("With monomials as units, every redundant row is then dropped.");
  return H;
}

Polynomials maximal_minor_ideal(const Matrix& H, Context& context) {
  const Matrix columns = without_monomial_row_contents(without_monomial_row_contents(H).transposed());
  return polynomial_part(Matrix::from_column(H.ring(), minor_ideal(columns, H.rows(), context)), context).entries();
}

}  // namespace polymat::laurent
