#include "algebra/common_zero.hpp"

#include <algorithm>

#include "algebra/algebraic_matrix.hpp"
#include "algebra/groebner.hpp"
#include "algebra/ideals.hpp"
#include "algebra/rings.hpp"
#include "base/errors.hpp"
#include "matrix/entrywise.hpp"
#include "matrix/laurent.hpp"
#include "ring/divisibility.hpp"
#include "ring/substitution.hpp"
#include "search/methods.hpp"

namespace polymat {
namespace {

/// Narrows an ideal of polynomials, one variable at a time, until it is that of a point and its conjugates.
class PointSearch {
 public:
  PointSearch(Ring ring, Context& context) : given_(std::move(ring)), ring_(given_.polynomials()), context_(context) {}

  /// The variables from `end` on are algebraic already.
  std::optional<Zero> from(const Polynomials& basis, std::size_t end, bool may_leave_field) {
    if (is_unit_basis(basis)) return std::nullopt;
    if (meets(given_, Need::origin) && std::ranges::all_of(basis, [](const Polynomial& p) { return p.degree() == 1; }))
      return of_linear_equations(basis);
    if (end == 0) return by_primitive_element(basis);
    const Polynomial z = Polynomial::variable(ring_, end - 1);
    const Polynomials cases = cases_for(z, basis);
    for (const Polynomial& chosen : cases) {
      if ((chosen.degree() > 1 && !may_leave_field) || (chosen == z && transfer(z, given_).is_unit())) continue;
      if (auto zero = from(with(basis, chosen), end - 1, may_leave_field)) return zero;
    }
    return std::nullopt;
  }

 private:
  /// The free variables are 0.
  Zero of_linear_equations(const Polynomials& basis) const {
    Zero zero{Polynomials(given_.variable_count(), Polynomial(given_))};
    for (const Polynomial& p : basis)
      zero.values[p.variables().front()] = -homogeneous_part(p, 0) / p.leading_coefficient();
    return zero;
  }

  Polynomials with(Polynomials basis, const Polynomial& p) {
    basis.push_back(p);
    return groebner(ring_, basis, context_);
  }

  std::optional<AlgebraicMatrix> algebraic(const Polynomial& p, GroebnerBasis& ideal) {
    constexpr std::size_t most_degree = 40;
    const auto reduced = [&](const Matrix& A) { return ideal.normal_form(A, context_); };
    return AlgebraicMatrix::of(Matrix::from_row(ring_, {p}), most_degree, context_, reduced);
  }

  /// The factors of its minimal polynomial, if some power of z is a lead, and small values otherwise.
  Polynomials cases_for(const Polynomial& z, const Polynomials& basis) {
    GroebnerBasis ideal(Matrix::from_column(ring_, basis));
    const std::vector<ModuleMonomial> leads = ideal.finish(context_).leading_monomials();
    const auto is_power = [&](const ModuleMonomial& m) {
      return std::cmp_equal(m.exponents[z.variables().front()], m.degree());
    };
    Polynomials cases;
    if (const auto root = std::ranges::any_of(leads, is_power) ? algebraic(z, ideal) : std::nullopt) {
      for (const PrimePower& part : factor(root->minimal_polynomial()).powers)
        cases.push_back(evaluated(part.prime, z));
      return cases;
    }
    for (const long value : {0, 1, -1, 2}) {
      if (const Polynomial p = z - Polynomial(ring_, value); std::ranges::count(cases, p) == 0) cases.push_back(p);
    }
    return cases;
  }

  std::optional<Zero> in_powers_of(const Polynomial& form, const Polynomials& basis) {
    GroebnerBasis ideal(Matrix::from_column(ring_, basis));
    const auto root = algebraic(form, ideal.finish(context_));
    if (!root) return std::nullopt;
    const Polynomial prime = factor(root->minimal_polynomial()).powers.front().prime;
    if (prime.degree() < root->minimal_polynomial().degree())
      return by_primitive_element(with(basis, evaluated(prime, form)));
    const Polynomial name = Polynomial::variable(given_, form.variables().back());
    Zero zero{{}, evaluated(prime, name)};
    for (std::size_t z = 0; z < ring_.variable_count(); ++z) {
      const Matrix variable = Matrix::from_row(ring_, {Polynomial::variable(ring_, z)});
      const auto value = root->polynomial_for(ideal.normal_form(variable, context_), context_);
      if (!value) return std::nullopt;
      zero.values.push_back(evaluated(*value, name));
    }
    if (prime.degree() == 1) zero.root_of.reset();
    return zero;
  }

  /// A variable if one will do, and otherwise a sum of them.
  std::optional<Zero> by_primitive_element(const Polynomials& basis) {
    constexpr long most_weight = 3;
    const Polynomials variables = identity_images(ring_);
    Polynomials forms(variables.rbegin(), variables.rend());
    for (long weight = 1; weight <= most_weight; ++weight) {
      forms.emplace_back(ring_);
      for (const Polynomial& z : variables) forms.back() = forms.back() * Polynomial(ring_, weight) + z;
    }
    for (const Polynomial& form : forms) {
      if (auto zero = in_powers_of(form, basis)) return zero;
    }
    return std::nullopt;
  }

  Ring given_;
  Ring ring_;
  Context& context_;
};

bool vanishes_at(const Polynomial& p, const Zero& zero) {
  const Polynomial value = compose(p, zero.values);
  return zero.root_of ? divides(*zero.root_of, value) : value.is_zero();
}

}  // namespace

std::optional<Zero> common_zero(const Ring& ring, const Polynomials& ideal, Context& context) {
  const auto is_common = [&](const Zero& zero) {
    return std::ranges::all_of(ideal, [&](const Polynomial& p) { return vanishes_at(p, zero); });
  };
  const auto has_constant_term = [](const Polynomial& p) { return !homogeneous_part(p, 0).is_zero(); };
  if (meets(ring, Need::origin) && std::ranges::none_of(ideal, has_constant_term))
    return Zero{Polynomials(ring.variable_count(), Polynomial(ring))};
  const Matrix generators = row_cores(Matrix::from_column(ring, ideal));
  const auto search = [&](bool may_leave_field) {
    return PointSearch(ring, context)
        .from(groebner(generators, context).entries(), ring.variable_count(), may_leave_field);
  };
  const auto zero =
      first_answer<Zero>("common zero", context,
                         {
                             {"in the field", once(context.budgets.glance), [&] { return search(false); }},
                             {"in an extension", once(context.budgets.glance), [&] { return search(true); }},
                         });
  if (zero) check_exactly(is_common(*zero), "the point is a common zero");
  return zero;
}

}  // namespace polymat
