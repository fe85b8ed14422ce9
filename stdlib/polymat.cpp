#include "polymat.hpp"

#include "commands/commands.hpp"
#include "factorization/criteria.hpp"
#include "groebner/groebner.hpp"
#include "linear/assumptions.hpp"
#include "linear/elimination.hpp"
#include "linear/minors.hpp"
#include "module/membership.hpp"
#include "module/syzygies.hpp"

namespace polymat {
namespace {

template <class Found>
Found as_answer(Found found) {
  return found;
}
Answer as_answer(const Result& result) {
  Answer answer{result.judgement};
  for (const auto& [name, value] : result.outcome.parts) {
    if (const auto* A = std::get_if<Matrix>(&value)) answer.matrices.emplace(name, *A);
  }
  return answer;
}

template <class Argument>
const Argument& of_ring(const Ring& ring, const Argument& argument) {
  if constexpr (requires { argument.ring(); }) require_same_ring(ring, argument.ring());
  return argument;
}

template <class Algorithm, class... Others>
auto run(const Solver& solver, const Algorithm& algorithm, const Matrix& F, const Others&... others) {
  Context context;
  context.threads = solver.threads;
  if (solver.poll) context.observer = [&solver](const Progress&) { solver.poll(); };
  const auto found = algorithm(F, of_ring(F.ring(), others)..., context);
  if (solver.on_assumptions && !F.ring().field().parameters.empty()) {
    Conditions conditions = conditions_of(context.take_assumptions(), context);
    if constexpr (requires { found.conditions; }) conditions += found.conditions;
    solver.on_assumptions(conditions.nonzero);
  }
  return as_answer(found);
}

}  // namespace

Polynomial Solver::determinant(const Matrix& F) const { return run(*this, polymat::determinant, F); }
std::size_t Solver::rank(const Matrix& F) const { return run(*this, polymat::rank, F); }
Polynomial Solver::minor_gcd(const Matrix& F, std::size_t order) const {
  return run(*this, polymat::minor_gcd, F, order);
}
Matrix Solver::syzygies(const Matrix& F) const { return run(*this, polymat::syzygies, F); }
std::optional<Matrix> Solver::lift(const Matrix& A, const Matrix& B) const { return run(*this, polymat::lift, A, B); }

Matrix Solver::groebner(const Matrix& F) const {
  return run(
      *this, [](const Matrix& A, Context& context) { return polymat::groebner(A, context, {A.ring().order()}); }, F);
}

Answer Solver::factor(const Matrix& F) const { return run(*this, commands::factor, F, Side::left); }
Answer Solver::factor(const Matrix& F, const Polynomial& h) const {
  return run(*this, commands::factor_wrt, F, h, Side::left);
}
Answer Solver::factor_exactly(const Matrix& F, const Polynomial& d) const {
  return run(*this, commands::factor_exactly, F, d, Side::left);
}

Answer Solver::right_factor(const Matrix& F) const { return run(*this, commands::factor, F, Side::right); }
Answer Solver::right_factor(const Matrix& F, const Polynomial& h) const {
  return run(*this, commands::factor_wrt, F, h, Side::right);
}
Answer Solver::right_factor_exactly(const Matrix& F, const Polynomial& d) const {
  return run(*this, commands::factor_exactly, F, d, Side::right);
}

std::vector<Criterion> Solver::criteria(const Matrix& F, const Polynomial& h) const {
  return run(*this, polymat::criteria, F, h);
}

Answer Solver::diagonal_form(const Matrix& F) const { return run(*this, commands::diagonal_form, F); }
Answer Solver::smith_form(const Matrix& F) const { return run(*this, commands::smith_form, F); }
Answer Solver::complete(const Matrix& H) const { return run(*this, commands::complete, H); }

Answer Solver::equivalence(const Matrix& A, const Matrix& B) const {
  Answer answer = run(*this, commands::equivalence, A, B);
  if (answer.judgement.verdict == Verdict::yes) answer.matrices.emplace("D", B);
  return answer;
}

}  // namespace polymat
