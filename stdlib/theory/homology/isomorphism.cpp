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

std::optional<Unimodular> by_grading(const Matrix& A, const Matrix& B, Context& context) {
  if (A.cols() != B.cols() || !at_origin(cleared(block_diagonal(A, B))).is_zero()) return std::nullopt;
  const auto compare = [&] { return compare_graded(A, B, Between::cokernels, context); };
  const auto found = context.try_within(context.budgets.invariant, compare).value_or(std::nullopt);
  const auto* maps = found ? std::get_if<Unimodular>(&*found) : nullptr;
  return maps != nullptr ? std::optional(*maps) : std::nullopt;
}

std::optional<Unimodular> by_low_degree(const Matrix& A, const Matrix& B, Budgets::Work budget, Context& context) {
  if (A.cols() == 0 || B.cols() == 0)
    return Unimodular{Matrix(A.ring(), A.cols(), B.cols()), Matrix(A.ring(), B.cols(), A.cols())};
  const auto found = find_summand({A}, B, Between::cokernels, budget, context);
  return found ? std::optional(Unimodular{found->forth, found->back}) : std::nullopt;
}

/// A search shows only that one cokernel is a summand of the other.
std::optional<Isomorphism> if_checked(const Presentation& A, const Presentation& B,
                                      const std::optional<Unimodular>& of_cores, const because::Reason& reason,
                                      Context& context) {
  if (!of_cores) return std::nullopt;
  const Unimodular maps{A.to_core() * of_cores->matrix * B.from_core(),
                        B.to_core() * of_cores->inverse * A.from_core()};
  if (!is_one_sided(A.given(), B.given(), maps, context) ||
      !is_one_sided(B.given(), A.given(), maps.inverted(), context))
    return std::nullopt;
  context.step("A homomorphism from the first of those to the second:", of_cores->matrix);
  context.step("Its inverse:", of_cores->inverse);
  return Isomorphism{{Verdict::yes, reason}, maps};
}

}  // namespace

std::optional<Matrix> likely_isomorphism(const Matrix& A, const Matrix& B, Budgets::Work budget, Context& context) {
  auto maps = by_grading(A, B, context);
  if (!maps) maps = by_low_degree(A, B, budget, context);
  return maps ? std::optional(maps->matrix) : std::nullopt;
}

Isomorphism isomorphism(const Matrix& A, const Matrix& B, Context& context) {
  require_same_ring(A.ring(), B.ring());
  if (A.is_square() && B.is_square()) {
    if (const auto finding = refuted_by_fitting_ideal(A, B, 0, context)) return {*finding};
  }
  const Budgets& budgets = context.budgets;
  const Presentation first(A, context);
  const Presentation second(B, context);
  context.step("Without its unit pivots, A is:", first.core());
  context.step("And B is:", second.core());
  const auto refuted_by = [&](const auto& test, Budgets::Work budget) {
    const auto run = [&] { return context.quietly([&] { return test(first, second, context); }); };
    return context.try_within(budget, run).value_or(std::nullopt);
  };
  const auto search = [&](Budgets::Work budget) {
    return if_checked(first, second, by_low_degree(first.core(), second.core(), budget, context),
                      because::LowDegreeMaps{}, context);
  };
  if (const auto finding = refuted_by(refuted_by_fitting_ideals, budgets.first_turn_of_search)) return {*finding};
  if (auto found =
          if_checked(first, second, by_grading(first.core(), second.core(), context), because::GradedMaps{}, context))
    return *found;
  if (auto found = search(budgets.first_turn_of_search)) return *found;
  for (const auto test : {refuted_by_grading, refuted_by_fitting_ideals, refuted_by_ext, refuted_by_images}) {
    if (const auto finding = refuted_by(test, budgets.invariant)) return {*finding};
  }
  return search(budgets.low_degree_maps).value_or(Isomorphism{{Verdict::unknown, because::LowDegreeMaps{}}});
}

}  // namespace polymat
