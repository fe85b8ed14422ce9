#include "theory/completion/realization.hpp"

#include "matrix/product.hpp"
#include "theory/completion/completion.hpp"
#include "theory/completion/row_proper.hpp"

namespace polymat {

// s * x_ij = x_i(j-1) - F_ij * w, where x_i(-1) = f_i. The last state of row i, or f_i if it has none, is its leading
// row times w. These and the inputs, which complete the leading rows, determine w.
Realization realize(const Matrix& F, std::size_t s, Context& context) {
  const Ring& ring = F.ring();
  const Polynomial one(ring, 1);
  const Indices degrees = row_degrees_in(F, s);
  const std::size_t n = state_count(F, s);
  Matrix shift(ring, n, n);
  Matrix first_state(ring, n, F.rows());
  Matrix last_state(ring, F.rows(), n);
  Matrix stateless(ring, F.rows(), F.rows());
  Matrix coefficients(ring, n, F.cols());
  Matrix states(ring, n, F.cols());
  for (std::size_t i = 0, state = 0; i < F.rows(); ++i) {
    Matrix rest = F.select_rows({i});
    for (std::size_t j = 0; j < degrees[i]; ++j, ++state) {
      context.spend(n + rest.term_count());
      const Matrix lowest = rest.map([&](const Polynomial& p) { return p.coefficient_of(s, 0); });
      rest = (rest - lowest) / Polynomial::variable(ring, s);
      coefficients.set_row(state, lowest.entries());
      states.set_row(state, rest.entries());
      (j == 0 ? first_state(state, i) : shift(state, state - 1)) = one;
    }
    (degrees[i] == 0 ? stateless(i, i) : last_state(i, state - 1)) = one;
  }
  const Unimodular leads = complete_zlp(leading_rows(F, s), context);
  const Indices spare = index_range(F.rows(), F.cols());
  const Matrix of_leads = leads.inverse.select_columns(index_range(0, F.rows()));
  const Matrix of_states = of_leads * last_state;
  const Matrix of_inputs = leads.inverse.select_columns(spare);
  const Matrix direct = of_leads * stateless;
  return {.s = s,
          .A = shift - product(coefficients, of_states, context),
          .B = -product(coefficients, of_inputs, context),
          .J = first_state - product(coefficients, direct, context),
          .states = states,
          .inputs = leads.matrix.select_rows(spare),
          .of_states = of_states,
          .of_inputs = of_inputs,
          .direct = direct};
}

}  // namespace polymat
