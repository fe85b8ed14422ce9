#include "theory/equivalence/intertwiners.hpp"

#include "algebra/constant_relations.hpp"
#include "algebra/groebner.hpp"
#include "algebra/ideals.hpp"
#include "algebra/linear.hpp"
#include "algebra/membership.hpp"
#include "algebra/rings.hpp"
#include "algebra/syzygies.hpp"

namespace polymat {

std::optional<SingularPart> singular_part(const std::vector<Intertwiner>& generators, const Matrix& A,
                                          Context& context) {
  for (const std::string name : {"U", "U'", "W", "W'"}) {
    Matrix rows(A.ring(), 0, name.front() == 'U' ? A.rows() : A.cols());
    for (const auto& [U, W] : generators) {
      const Matrix& part = name.front() == 'U' ? U : W;
      rows = stack(rows, name.size() == 1 ? part : part.transposed());
    }
    if (!spans_everything(rows, context)) return SingularPart{name, groebner(rows, context)};
  }
  return std::nullopt;
}

std::optional<Intertwiner> unimodular_pair(const std::vector<Intertwiner>& generators, Context& context) {
  constexpr std::size_t attempts = 2000;
  std::vector<Matrix> Us;
  std::vector<Matrix> Ws;
  std::size_t terms = 0;
  for (const auto& [U, W] : generators) terms += Us.emplace_back(U).term_count() + Ws.emplace_back(W).term_count();
  for (std::size_t attempt = 0; attempt < attempts && !generators.empty(); ++attempt) {
    const Ring& ring = Us.front().ring();
    const std::uint64_t sparsity = 1 + context.random(3);
    Polynomials weights(1 + attempt % generators.size(), Polynomial(ring));
    for (std::size_t k = 0; k < weights.size(); ++k) {
      if (k + 1 == weights.size() || context.random(sparsity) == 0) weights[k] = random_constant(ring, -2, 2, context);
    }
    context.spend(terms);
    const Matrix U = combination(weights, Us);
    if (determinant(U, context).is_unit() && determinant(combination(weights, Ws), context).is_unit())
      return Intertwiner{U, combination(weights, Ws)};
  }
  return std::nullopt;
}

std::optional<Finding> refuted_by_determinant_class(const Matrix& A, const Matrix& B, Context& context) {
  if (A.cols() == 1 && A.rows() > 1) return refuted_by_determinant_class(A.transposed(), B.transposed(), context);
  const auto weights = A.rows() == 1 && meets(A.ring(), Need::monomial_order)
                           ? lift(A.transposed(), B.transposed(), context)
                           : std::nullopt;
  if (!weights) return std::nullopt;
  const Polynomials ideal = groebner(A.ring(), syzygy_generators(A.transposed(), context).entries(), context);
  const Matrix det = Matrix::from_row(A.ring(), {determinant(*weights, context)});
  const Polynomial remainder = remainder_modulo(Matrix::from_column(A.ring(), ideal), det, context)(0, 0);
  if (is_unit_basis(ideal) || remainder.is_unit()) return std::nullopt;
  context.assume_defined(*weights);
  if (!remainder.is_zero()) context.assume_nonzero(homogeneous_part(remainder, remainder.degree()));
  return Finding{Verdict::no, because::DeterminantClass{{A, B, false}, weights->transposed(), ideal, remainder}, ideal};
}

}  // namespace polymat
