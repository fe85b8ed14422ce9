#include "groebner/laurent.hpp"

#include "matrix/laurent.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

Matrix row_contents(const Matrix& A) {
  Polynomials contents;
  for (std::size_t i = 0; i < A.rows(); ++i) contents.push_back(monomial_content(A.ring(), A.row(i)));
  return Matrix::diagonal(A.ring(), contents);
}

}  // namespace

WithInverse::WithInverse(const Matrix& A)
    : A_(A), inverted_(A.ring(), 1), generators_(transfer(row_cores(A), A.ring().with_auxiliary_variable())) {
  const Ring ring = generators_.ring();
  for (const std::size_t z : generators_.variables()) inverted_ = inverted_ * Polynomial::variable(A.ring(), z);
  if (inverted_.is_one()) return;
  const Polynomial t = Polynomial::variable(ring, A.ring().variable_count());
  generators_ =
      stack(generators_, (t * transfer(inverted_, ring) - Polynomial(ring, 1)) * Matrix::identity(ring, A.cols()));
}

Matrix WithInverse::lifted(const Matrix& rows) const {
  require_same_ring(rows.ring(), A_.ring());
  return transfer(row_cores(rows), generators_.ring());
}

Matrix WithInverse::weights_over_laurent_ring(const Matrix& weights, const Matrix& B) const {
  const Ring& ring = A_.ring();
  const std::size_t t = ring.variable_count();
  const Polynomial one(ring, 1);
  const Matrix at_inverse = weights.select_columns(index_range(0, A_.rows())).map(ring, [&](const Polynomial& p) {
    Polynomial value(ring);
    for (long k = p.degree(t); k >= 0; --k)
      value = value / inverted_ + transfer(p.coefficient_of(t, static_cast<unsigned long>(k)), ring);
    return value;
  });
  const Matrix undone = row_contents(A_).map([&](const Polynomial& p) { return p.is_zero() ? p : one / p; });
  return row_contents(B) * at_inverse * undone;
}

Matrix WithInverse::polynomial_part(Context& context) const {
  const std::size_t t = A_.ring().variable_count();
  const Matrix basis = groebner(generators_, context, {.eliminated_variables = {t}});
  Indices kept = index_range(0, basis.rows());
  std::erase_if(kept, [&](std::size_t i) {
    const Indices variables = basis.select_rows({i}).variables();
    return !variables.empty() && variables.back() == t;
  });
  return transfer(basis.select_rows(kept), A_.ring().polynomials());
}

}  // namespace polymat
