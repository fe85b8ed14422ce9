#include "theory/homology/isomorphism.hpp"

#include "algebra/membership.hpp"
#include "matrix/entrywise.hpp"
#include "matrix/laurent.hpp"
#include "theory/homology/graded.hpp"
#include "theory/homology/retraction.hpp"

namespace polymat {
namespace {

/// With parameters, the weights that show it must be defined.
bool lies_in(const Matrix& rows, const Matrix& A, Context& context) {
  if (A.ring().field().parameters.empty()) return spans(A, rows, context);
  const auto weights = lift(A, rows, context);
  if (weights) context.as_claim([&] { context.assume_defined(*weights); });
  return weights.has_value();
}

bool is_one_sided(const Matrix& A, const Matrix& B, const Unimodular& maps, Context& context) {
  return lies_in(A * maps.matrix, B, context) &&
         lies_in(maps.matrix * maps.inverse - Matrix::identity(A.ring(), A.cols()), A, context);
}

}  // namespace

std::optional<Unimodular> graded_isomorphism(const Matrix& A, const Matrix& B, Context& context) {
  if (A.cols() != B.cols() || !at_origin(cleared(block_diagonal(A, B))).is_zero()) return std::nullopt;
  const auto found = compare_graded(A, B, Between::cokernels, context);
  const auto* maps = found ? std::get_if<Unimodular>(&*found) : nullptr;
  return maps != nullptr ? std::optional(*maps) : std::nullopt;
}

std::optional<Unimodular> low_degree_isomorphism(const Matrix& A, const Matrix& B, Budgets::Work budget,
                                                 Context& context) {
  if (A.cols() == 0 || B.cols() == 0)
    return Unimodular{Matrix(A.ring(), A.cols(), B.cols()), Matrix(A.ring(), B.cols(), A.cols())};
  const auto found = find_summand({A}, B, Between::cokernels, budget, context);
  return found ? std::optional(Unimodular{found->forth, found->back}) : std::nullopt;
}

bool are_inverse_isomorphisms(const Matrix& A, const Matrix& B, const Unimodular& maps, Context& context) {
  return is_one_sided(A, B, maps, context) && is_one_sided(B, A, maps.inverted(), context);
}

}  // namespace polymat
