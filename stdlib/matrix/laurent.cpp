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
  if (!A.ring().is_laurent()) return A;
  Matrix rows = A;
  remove_row_contents(rows);
  return transfer(rows, A.ring().polynomials());
}

MonomialScaling without_monomial_contents(const Matrix& A) {
  if (!A.ring().is_laurent()) {
    const Polynomial one(A.ring(), 1);
    return {Polynomials(A.rows(), one), A, Polynomials(A.cols(), one)};
  }
  Matrix core = A;
  const Polynomials rows = remove_row_contents(core);
  core = core.transposed();
  const Polynomials columns = remove_row_contents(core);
  return {rows, transfer(core.transposed(), A.ring().polynomials()), columns};
}

Polynomials divisors_through_core(const Matrix& A, const std::function<Polynomials(const Matrix&)>& of_core) {
  if (!A.ring().is_laurent()) return of_core(A);
  Polynomials divisors = of_core(without_monomial_contents(A).core);
  for (Polynomial& p : divisors) p = transfer(p, A.ring()).normalized();
  return divisors;
}

long reduced_degree(const Polynomial& p) { return p.is_laurent() ? width(p) : p.degree(); }

std::optional<Matrix> product_of_numerators(const Matrix& A, const Matrix& B,
                                            const std::function<Matrix(const Matrix&, const Matrix&)>& multiply) {
  const Ring& ring = A.ring();
  if (!ring.is_laurent() || A.cols() <= 2) return std::nullopt;
  Shift back = lowest_exponents(monomial_denominator(ring, A.entries()) * monomial_denominator(ring, B.entries()));
  for (long& exponent : back) exponent = -exponent;
  return multiply(cleared(A), cleared(B)).map(ring, [&](const Polynomial& p) { return shifted(p, back, ring); });
}

bool lighten_by_degrees(Transformed& A, const std::function<bool(Transformed&)>& step, Context& context,
                        OnCore rounds) {
  if (!A.matrix().ring().is_laurent()) return step(A);
  const MonomialScaling scaling = without_monomial_contents(A.matrix());
  Transformed core(scaling.core);
  while (step(core) && rounds == OnCore::until_stuck) {
  }
  if (weight(transfer(core.matrix(), A.matrix().ring()).entries()) >= weight(A.matrix().entries())) return false;
  replay(core.left(), scaling.rows, A, context);
  return A.on_columns([&] { return replay(core.right(), scaling.columns, A, context); });
}

}  // namespace polymat
