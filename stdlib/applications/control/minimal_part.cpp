#include "applications/control/minimal_part.hpp"

#include <map>

#include "applications/control/transfer_matrix.hpp"
#include "base/errors.hpp"
#include "matrix/checks.hpp"
#include "matrix/product.hpp"

namespace polymat {
namespace {

/// For each variable, independent rows with a column for each of its states.
using SeenRows = std::map<std::size_t, Matrix>;

/// The least spaces that hold the parts of the rows of C, and with a row those of its product with A.
SeenRows seen_rows(const StateSpace& model, const std::map<std::size_t, Indices>& states, Context& context) {
  const Ring& ring = model.A.ring();
  SeenRows seen;
  for (const auto& [z, own] : states) seen.emplace(z, Matrix(ring, 0, own.size()));
  for (Matrix fresh = model.C; fresh.rows() > 0;) {
    Matrix next(ring, 0, model.A.cols());
    for (const auto& [z, own] : states) {
      Matrix& known = seen.at(z);
      if (known.is_square()) continue;
      context.report({"hidden states", known.rows(), own.size()});
      const Matrix all = stack(known, fresh.select_columns(own));
      Indices independent = rank_profile(all, context).rows;
      if (independent.size() == known.rows()) continue;
      const std::size_t old = std::exchange(known, all.select_rows(independent)).rows();
      std::erase_if(independent, [&](std::size_t i) { return i < old; });
      next = stack(next, product(all.select_rows(independent), model.A.select_rows(own), context));
    }
    fresh = std::move(next);
  }
  return seen;
}

/// The new states are T times the old ones, where T has a unit matrix in the columns of those that are kept.
RoesserModel observable_part(const RoesserModel& model, Context& context) {
  const auto& [A, B, C, D] = model.matrices;
  std::map<std::size_t, Indices> states;
  for (std::size_t i = 0; i < A.rows(); ++i) states[model.variables[i]].push_back(i);
  Matrix T(A.ring(), 0, A.cols());
  Indices kept;
  Indices variables;
  for (const auto& [z, rows] : context.unassuming([&] { return seen_rows(model.matrices, states, context); })) {
    if (rows.rows() == 0) continue;
    const Indices& own = states.at(z);
    Matrix spread = Matrix::identity(A.ring(), A.rows()).select_rows(own);
    Indices pivots = index_range(0, own.size());
    if (!rows.is_square()) {
      spread = context.unassuming([&] {
        pivots = rank_profile(rows, context).cols;
        return left_quotient(rows.select_columns(pivots), rows, context).value() * spread;
      });
    }
    T = stack(T, spread);
    for (const std::size_t j : pivots) kept.push_back(own[j]);
    variables.resize(kept.size(), z);
  }
  if (T.is_identity()) return model;
  const Matrix TA = product(T, A, context);
  const StateSpace part{TA.select_columns(kept), product(T, B, context), C.select_columns(kept), D};
  const Matrix AC = stack(part.A, part.C);
  check_product({AC, T}, stack(TA, C), "the hidden states are not seen", context);
  return {part, variables};
}

}  // namespace

StateSpace dual_model(const StateSpace& model) {
  return {model.A.transposed(), model.C.transposed(), model.B.transposed(), model.D.transposed()};
}

RoesserModel without_hidden_states(const RoesserModel& model, Context& context) {
  const auto dual = [](const RoesserModel& part) { return RoesserModel{dual_model(part.matrices), part.variables}; };
  return observable_part(dual(observable_part(dual(model), context)), context);
}

StateSpace minimal_part(const StateSpace& model, Context& context) {
  context.assume_defined(stack(beside(model.A, model.B), beside(model.C, model.D)));
  StateSpace part = without_hidden_states({model, Indices(model.A.rows(), 0)}, context).matrices;
  // These tests note the values of the parameters at which it stays minimal.
  if (!model.A.ring().field().parameters.empty()) {
    const StateSpace dual = dual_model(part);
    check_exactly(is_controllable(part.A, part.B, context) && is_controllable(dual.A, dual.B, context),
                  "no hidden state is left");
  }
  return part;
}

// For a minimal model, Rosenbrock's matrix has the zeros of the transfer matrix, and no poles.
Polynomial zero_polynomial(const StateSpace& model, Context& context) {
  const auto [A, B, C, D] = minimal_part(model, context);
  std::string name = "s";
  const Ring constants(A.ring().field(), {});
  while (constants.find_name(name)) name += "s";
  const Ring line(constants.field(), {name});
  Matrix rosenbrock = transfer(stack(beside(A, B), beside(C, D)), line);
  for (std::size_t i = 0; i < A.rows(); ++i) rosenbrock(i, i) = rosenbrock(i, i) - Polynomial::variable(line, 0);
  return zero_polynomial(MatrixFraction{rosenbrock, Polynomial(line, 1)}, context);
}

}  // namespace polymat
