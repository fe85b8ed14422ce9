#include "polymat.hpp"

#include "equivalence/diagonal.hpp"
#include "equivalence/pair.hpp"
#include "equivalence/smith.hpp"
#include "factorization/any_divisor.hpp"
#include "factorization/whole.hpp"
#include "groebner/groebner.hpp"
#include "linear/elimination.hpp"
#include "linear/minors.hpp"
#include "module/membership.hpp"
#include "module/syzygies.hpp"
#include "quillen_suslin/completion.hpp"

namespace polymat {

namespace {

Context context_for(const Solver& solver, const Matrix& F) {
  if (F.ring().is_laurent()) throw MathError("the library does not answer for a Laurent ring");
  Context context;
  context.threads = solver.threads;
  if (solver.poll) context.observer = [&solver](const Progress&) { solver.poll(); };
  return context;
}

template <class Algorithm, class... Others>
auto solve(const Solver& solver, const Algorithm& algorithm, const Matrix& F, const Others&... others) {
  Context context = context_for(solver, F);
  return algorithm(F, others..., context);
}

Answer answer_from(const Factorization& found) {
  if (!found.factor) return {found.judgement};
  return {found.judgement, {{"G", found.factor->G}, {"F1", found.factor->F1}}};
}

Answer answer_from(const Equivalence& found) {
  if (!found.decomposition) return {found.judgement};
  const auto& [U, D, V] = *found.decomposition;
  return {found.judgement, {{"U", U}, {"D", D}, {"V", V}}};
}

}  // namespace

Polynomial Solver::determinant(const Matrix& F) const { return solve(*this, polymat::determinant, F); }
std::size_t Solver::rank(const Matrix& F) const { return solve(*this, polymat::rank, F); }
Polynomial Solver::minor_gcd(const Matrix& F, std::size_t order) const {
  return solve(*this, polymat::minor_gcd, F, order);
}
Matrix Solver::syzygies(const Matrix& F) const { return solve(*this, polymat::syzygies, F); }
std::optional<Matrix> Solver::lift(const Matrix& A, const Matrix& B) const { return solve(*this, polymat::lift, A, B); }

Matrix Solver::groebner(const Matrix& F) const {
  Context context = context_for(*this, F);
  return polymat::groebner(F, context, {F.ring().order()});
}

Answer Solver::factor(const Matrix& F) const { return answer_from(solve(*this, factor_fully, F).whole); }
Answer Solver::factor(const Matrix& F, const Polynomial& h) const {
  return answer_from(solve(*this, factor_with_respect_to, F, h));
}
Answer Solver::factor_exactly(const Matrix& F, const Polynomial& d) const {
  return answer_from(solve(*this, polymat::factor_exactly, F, d));
}
Answer Solver::diagonal_form(const Matrix& F) const { return answer_from(solve(*this, diagonalize, F)); }
Answer Solver::smith_form(const Matrix& F) const { return answer_from(solve(*this, polymat::smith_form, F)); }
Answer Solver::equivalence(const Matrix& A, const Matrix& B) const {
  return answer_from(solve(*this, equivalent, A, B));
}

Answer Solver::complete(const Matrix& H) const {
  const auto [judgement, U] = solve(*this, polymat::complete, H);
  if (!U) return {judgement};
  return {judgement, {{"U", U->matrix}, {"inverse", U->inverse}}};
}

}  // namespace polymat
