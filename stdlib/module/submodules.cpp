#include "module/submodules.hpp"

#include <algorithm>

#include "groebner/dimension.hpp"
#include "groebner/groebner.hpp"
#include "groebner/laurent.hpp"
#include "module/membership.hpp"
#include "module/syzygies.hpp"

namespace polymat {
namespace {

/// A Laurent module has the components of its polynomial part, none of which lies where a variable is 0.
GroebnerBasis finished_basis_of(const Matrix& M, Context& context) {
  GroebnerBasis basis(M.ring().is_laurent() ? WithInverse(M).polynomial_part(context) : M);
  basis.finish(context);
  return basis;
}

}  // namespace

Matrix preimage(const Matrix& A, const Matrix& M, Context& context) {
  return syzygy_generators(stack(A, M), context).select_columns(index_range(0, A.rows())).without_zero_rows();
}

Matrix intersection(const Matrix& M, const Matrix& N, Context& context) {
  return (preimage(M, N, context) * M).without_zero_rows();
}

Matrix ideal_quotient(const Matrix& M, const Matrix& N, Context& context) {
  Matrix quotient = Matrix::identity(M.ring(), 1);
  for (std::size_t i = 0; i < N.rows(); ++i) {
    quotient = groebner(preimage(quotient * N.select_rows({i}), M, context) * quotient, context);
  }
  return quotient;
}

Matrix module_quotient(const Matrix& M, const Polynomials& ideal, Context& context) {
  Matrix quotient = Matrix::identity(M.ring(), M.cols());
  for (const Polynomial& p : ideal) quotient = groebner(preimage(p * quotient, M, context) * quotient, context);
  return quotient;
}

Matrix saturation(const Matrix& M, const Polynomials& ideal, Context& context) {
  Matrix current = groebner(M, context);
  while (true) {
    Matrix next = module_quotient(current, ideal, context);
    if (next == current) return current;
    current = std::move(next);
  }
}

Matrix closure(const Matrix& M, Context& context) {
  return syzygies(syzygy_generators(M.transposed(), context).transposed(), context);
}

Matrix torsion(const Matrix& M, Context& context) {
  const Matrix candidates = closure(M, context);
  Indices kept = index_range(0, candidates.rows());
  for (std::size_t i = candidates.rows(); i-- > 0;) {
    Indices others = kept;
    std::erase(others, i);
    if (spans(stack(M, candidates.select_rows(others)), candidates.select_rows({i}), context)) kept = others;
  }
  return candidates.select_rows(kept);
}

Matrix eliminate(const Matrix& M, const Indices& variables, Context& context) {
  const Matrix basis = groebner(M, context, {.eliminated_variables = variables});
  Indices kept = index_range(0, basis.rows());
  std::erase_if(kept, [&](std::size_t i) {
    const Indices occurring = basis.select_rows({i}).variables();
    return std::find_first_of(occurring.begin(), occurring.end(), variables.begin(), variables.end()) !=
           occurring.end();
  });
  return basis.select_rows(kept);
}

long dimension(const Matrix& M, Context& context) { return finished_basis_of(M, context).cokernel_dimension(context); }

Integer cokernel_degree(const Matrix& M, Context& context) {
  const auto leads = finished_basis_of(M, context).leading_monomials();
  return degree_of_cokernel(leads, M.ring().variable_count(), M.cols(), context);
}

}  // namespace polymat
