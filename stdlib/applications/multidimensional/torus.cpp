#include "applications/multidimensional/torus.hpp"

#include <algorithm>

#include "algebra/groebner.hpp"
#include "algebra/linear.hpp"
#include "algebra/membership.hpp"
#include "algebra/submodules.hpp"
#include "matrix/subsets.hpp"
#include "numeric/conjugation.hpp"
#include "ring/divisibility.hpp"
#include "ring/terms.hpp"

namespace polymat {
namespace {

/// As many polynomials as there are bound variables, which vanish on the zeros of an ideal. Where no factor of their
/// Jacobian determinant does, their own zeros are a graph over the free variables.
struct GraphEquations {
  Polynomials equations;
  Polynomials jacobian_factors;
};

class TorusSearch {
 public:
  TorusSearch(Ring ring, Embedding& embedding, Context& context)
      : ring_(std::move(ring)), embedding_(embedding), context_(context) {}

  /// Among the zeros of an ideal that holds its mirror image, and of some more polynomials.
  std::optional<ComplexZero> with(Polynomials ideal, const Polynomials& more) {
    for (const Polynomial& p : more) {
      ideal.push_back(p);
      const Polynomial image = mirror_image(p, index_range(0, ring_.variable_count()), context_);
      if (!holds(ideal, image)) ideal.push_back(image);
    }
    if (!has_finitely_many_zeros(ideal, context_)) return on_variety(ideal);
    const auto is_on_torus = [](const ComplexZero& zero) {
      return std::ranges::all_of(zero, &ComplexNumber::is_on_circle, &ZeroCoordinate::number);
    };
    return find_zero(ideal, &ComplexNumber::is_on_circle, is_on_torus, embedding_, context_);
  }

 private:
  Matrix column(const Polynomials& ideal) const { return Matrix::from_column(ring_, ideal); }
  bool holds(const Polynomials& ideal, const Polynomial& p) { return spans(column(ideal), column({p}), context_); }

  /// Either the zeros on the torus reach a point where they are no graph, or they cover all values of the free
  /// variables. Each case has a larger ideal.
  std::optional<ComplexZero> on_variety(const Polynomials& ideal) {
    const Indices free = free_variables(ideal);
    if (auto zero = with(ideal, {Polynomial::variable(ring_, free.front()) - Polynomial(ring_, 1)})) return zero;
    const Indices bound = complement(free, ring_.variable_count());
    const auto own = by_generators(ideal, bound);
    const GraphEquations graph = own ? *own : by_elimination(ideal, bound);
    for (const Polynomial& part : graph.jacobian_factors) {
      for (const PrimePower& power : factor(part).powers) {
        if (power.prime.term_count() == 1) continue;
        if (auto zero = with(ideal, {power.prime})) return zero;
      }
    }
    if (own) return std::nullopt;
    Polynomials others = ideal_quotient(column(graph.equations), column(ideal), context_).entries();
    others.insert(others.end(), graph.equations.begin(), graph.equations.end());
    return with(ideal, others);
  }

  /// As many as the dimension, with no polynomial of the ideal in them alone.
  Indices free_variables(const Polynomials& ideal) {
    GroebnerBasis basis(column(ideal));
    const auto count = static_cast<std::size_t>(basis.finish(context_).cokernel_dimension(context_));
    const std::vector<ModuleMonomial> leads = basis.leading_monomials();
    const std::vector<Indices> choices = subsets(ring_.variable_count(), count);
    return *std::ranges::find_if(choices, [&](const Indices& chosen) {
      return std::ranges::all_of(leads, [&](const ModuleMonomial& lead) {
        return std::ranges::any_of(complement(chosen, ring_.variable_count()),
                                   [&](std::size_t z) { return lead.exponents[z] > 0; });
      });
    });
  }

  std::optional<GraphEquations> by_generators(const Polynomials& ideal, const Indices& bound) {
    if (ideal.size() != bound.size()) return std::nullopt;
    Matrix J(ring_, bound.size(), bound.size());
    for (std::size_t i = 0; i < bound.size(); ++i) {
      for (std::size_t j = 0; j < bound.size(); ++j) J(i, j) = derivative(ideal[i], bound[j]);
    }
    const Polynomial jacobian = determinant(J, context_);
    if (holds(ideal, jacobian)) return std::nullopt;
    return GraphEquations{ideal, {jacobian}};
  }

  /// Each equation is square-free, and holds one bound variable.
  GraphEquations by_elimination(const Polynomials& ideal, const Indices& bound) {
    GraphEquations graph;
    for (const std::size_t z : bound) {
      Indices others = bound;
      std::erase(others, z);
      Polynomial simple(ring_, 1);
      for (const PrimePower& part : factor(eliminate(column(ideal), others, context_).entries().back()).powers)
        simple = simple * part.prime;
      graph.equations.push_back(simple);
      graph.jacobian_factors.push_back(derivative(simple, z));
    }
    return graph;
  }

  Ring ring_;
  Embedding& embedding_;
  Context& context_;
};

}  // namespace

Polynomial mirror_image(const Polynomial& p, const Indices& inverted, Context& context) {
  std::vector<LaurentTerm> terms = laurent_terms(conjugated(Matrix::from_row(p.ring(), {p}), context)(0, 0));
  for (const std::size_t z : inverted) {
    const long degree = p.degree(z);
    for (LaurentTerm& term : terms) term.exponents[z] = degree - term.exponents[z];
  }
  return sum_of_terms(p.ring(), terms);
}

std::optional<ComplexZero> zero_on_torus(const Polynomials& ideal, Embedding& embedding, Context& context) {
  return TorusSearch(ideal.front().ring(), embedding, context).with({}, ideal);
}

}  // namespace polymat
