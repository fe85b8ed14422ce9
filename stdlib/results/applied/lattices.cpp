#include "applications/filters/lattice.hpp"
#include "base/errors.hpp"
#include "results/applied/applied.hpp"

namespace polymat::commands {
namespace {

Question question_on_lattice(Question::Kind kind, const Matrix& F) {
  if (!F.ring().is_laurent())
    throw MathError("a paraunitary matrix needs a Laurent ring; declare one, as in: ring QQ[z] laurent");
  return {kind, {as_input(F)}};
}

}  // namespace

Result paraunitary_factors(const Matrix& P, Context& context) {
  if (!P.is_square()) {
    throw MathError(std::string("only a square matrix has a lattice: 'complete ") +
                    (P.rows() < P.cols() ? "F paraunitary' adds the missing rows"
                                         : "transpose(F) paraunitary' adds the missing columns, as rows"));
  }
  return answered(question_on_lattice(Question::Kind::paraunitary_factors, P), context, [&]() -> Outcome {
    const auto [finding, lattice] = polymat::paraunitary_factors(P, context);
    if (!lattice) return {finding};
    std::vector<Matrix> factors;
    std::vector<Polynomials> vectors;
    Polynomials delays;
    for (const LatticeSection& section : lattice->sections) {
      factors.push_back(section.matrix());
      vectors.push_back(section.v.entries());
      delays.push_back(section.delay);
    }
    return {finding,
            {{"factors", factors},
             {"vectors", Matrix::from_rows(P.ring(), P.rows(), vectors)},
             {"delays", Matrix::from_row(P.ring(), delays)},
             {"D", lattice->D}}};
  });
}

Result paraunitary_completion(const Matrix& F, Context& context) {
  return answered(question_on_lattice(Question::Kind::paraunitary_completion, F), context, [&]() -> Outcome {
    const auto [finding, U] = polymat::paraunitary_completion(F, context);
    if (!U) return {finding};
    return {finding, {{"U", *U}}};
  });
}

}  // namespace polymat::commands
