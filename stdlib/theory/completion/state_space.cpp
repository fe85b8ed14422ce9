#include "theory/completion/state_space.hpp"

#include <algorithm>

#include "algebra/rings.hpp"
#include "matrix/entrywise.hpp"
#include "matrix/simplify.hpp"
#include "theory/completion/assembly.hpp"
#include "theory/completion/row_proper.hpp"
#include "theory/completion/staircase.hpp"

namespace polymat {
namespace {

// The realization is dense, which is no way to treat x^1000.
constexpr long most_degree = 64;
constexpr std::size_t most_states = 256;

struct StateSpaceForm {
  /// H, after the shear if there is one.
  Matrix start;
  Transformed proper;
  std::size_t s;
  /// The images of the variables that undo the shear.
  Polynomials unshear = {};

  std::size_t states() const { return state_count(proper.matrix(), s); }
  std::pair<std::size_t, double> cost() const { return {states(), weight(leading_rows(proper.matrix(), s).entries())}; }
  Staircase staircase(Context& context) const { return {realize(proper.matrix(), s, context), context}; }
};

/// With d + c * s for d. In a small field no c may serve.
std::optional<StateSpaceForm> sheared_form(const Matrix& H, std::size_t s, std::size_t d, Context& context) {
  const Ring& ring = H.ring();
  Polynomials tried{Polynomial(ring)};
  for (const long c : {1, -1, 2, -2, 3, -3}) {
    const Polynomial shift = Polynomial(ring, c) * Polynomial::variable(ring, s);
    if (std::find(tried.begin(), tried.end(), shift) != tried.end()) continue;
    tried.push_back(shift);
    Polynomials shear = identity_images(ring);
    Polynomials unshear = shear;
    shear[d] = shear[d] + shift;
    unshear[d] = unshear[d] - shift;
    const Matrix sheared = composed(H, shear);
    if (auto proper = make_row_proper(sheared, s, context)) return StateSpaceForm{sheared, *proper, s, unshear};
  }
  return std::nullopt;
}

/// Fewest states first. A shear is the last resort, since undoing it makes a result of low degree in s dense.
std::vector<StateSpaceForm> state_space_forms(const Matrix& H, Context& context) {
  std::vector<StateSpaceForm> forms;
  if (H.degree() > most_degree) return forms;
  const Indices variables = H.variables();
  for (const std::size_t s : variables) {
    if (auto proper = make_row_proper(H, s, context)) forms.push_back({H, std::move(*proper), s});
  }
  if (forms.empty() && variables.size() == 2) {
    if (auto form = sheared_form(H, variables.front(), variables.back(), context)) forms.push_back(std::move(*form));
  }
  std::erase_if(forms, [](const StateSpaceForm& form) { return form.states() > most_states; });
  std::stable_sort(forms.begin(), forms.end(), [](const auto& a, const auto& b) { return a.cost() < b.cost(); });
  return forms;
}

}  // namespace

std::optional<Unimodular> complete_by_staircase(const Matrix& H, Context& context) {
  for (const StateSpaceForm& form : state_space_forms(H, context)) {
    const Staircase staircase = form.staircase(context);
    if (!staircase.reaches_the_top()) continue;
    const Unimodular U =
        pull_back(form.start, form.proper, staircase.completion(form.proper.matrix(), context), context);
    return form.unshear.empty() ? U : composed(U, form.unshear);
  }
  return std::nullopt;
}

bool is_in_reach_of_staircase(const Matrix& A) { return meets(A.ring(), Need::degrees) && A.variables().size() == 2; }

bool is_state_space_model(const Matrix& H, Context& context) {
  if (H.rows() < 2 || H.rows() >= H.cols() || H.degree() > most_degree || !is_in_reach_of_staircase(H)) return false;
  const Indices variables = H.variables();
  return std::any_of(variables.begin(), variables.end(), [&](std::size_t s) {
    return state_count(H, s) <= most_states && context.unassuming([&] { return is_row_proper(H, s, context); });
  });
}

bool is_zlp_by_staircase(const Matrix& H, Context& context) {
  return state_space_forms(H, context).at(0).staircase(context).reaches_the_top();
}

}  // namespace polymat
