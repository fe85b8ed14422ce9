#include "applications/multidimensional/stable_element.hpp"

#include <algorithm>

#include "algebra/membership.hpp"
#include "applications/multidimensional/least_squares.hpp"
#include "applications/multidimensional/polydisc.hpp"
#include "numeric/ball_polynomial.hpp"
#include "ring/divisibility.hpp"
#include "search/methods.hpp"

namespace polymat {
namespace {

/// Fixes variables from `first` on at a few points of the disc, until finitely many zeros are left.
std::optional<ZeroInPolydisc> zero_on_sections(const Polynomials& ideal, std::size_t first, Embedding& embedding,
                                               Context& context) {
  if (has_finitely_many_zeros(ideal, context)) {
    const auto zero = zero_in_polydisc(ideal, embedding, context);
    return zero ? std::optional(ZeroInPolydisc{ideal, *zero}) : std::nullopt;
  }
  const Ring& ring = ideal.front().ring();
  const Polynomial one(ring, 1);
  for (std::size_t variable = first; variable < ring.variable_count(); ++variable) {
    const Polynomial z = Polynomial::variable(ring, variable);
    for (const Polynomial& cut :
         {z, z - one, z + one, z + z - one, z + z + one, z * z + one, z * z + z + one, z * z - z + one}) {
      Polynomials section = ideal;
      section.push_back(cut);
      if (auto zero = zero_on_sections(section, variable + 1, embedding, context)) return zero;
    }
  }
  return std::nullopt;
}

/// Near 1 - z/root, and unless the root is real, near its product with the same for the conjugate.
Polynomial rounded_factor(const ZeroCoordinate& root, long bits) {
  if (root.prime.degree() == 1) return root.prime;
  const Ring& ring = root.prime.ring();
  const Polynomial z = Polynomial::variable(ring, root.prime.variables().front());
  Ball inverse = root.number.ball(2 * bits);
  acb_inv(inverse.get(), inverse.get(), 4 * bits);
  const Polynomial linear = dyadic_near(ring, inverse.real(), bits) * z;
  if (arb_is_zero(inverse.imaginary()) != 0) return Polynomial(ring, 1) - linear;
  const Polynomial imaginary = dyadic_near(ring, inverse.imaginary(), bits) * z;
  return power(Polynomial(ring, 1) - linear, 2) + imaginary * imaginary;
}

/// Of each zero, a coordinate outside the disc: one that is chosen already, or else the largest.
std::vector<ZeroCoordinate> outer_coordinates(const std::vector<ComplexZero>& zeros) {
  std::vector<ZeroCoordinate> chosen;
  const auto is_chosen = [&](const ZeroCoordinate& a) {
    return std::ranges::any_of(chosen, [&](const ZeroCoordinate& b) {
      return a.prime == b.prime && (a.number == b.number || a.number == b.number.conjugate());
    });
  };
  const auto size = [](const ZeroCoordinate& a) {
    Ball absolute;
    acb_abs(acb_realref(absolute.get()), a.number.ball(FLINT_BITS).get(), FLINT_BITS);
    return a.number.side_of_circle() > 0 ? arf_get_d(arb_midref(absolute.real()), ARF_RND_NEAR) : 0;
  };
  for (const ComplexZero& zero : zeros) {
    if (std::ranges::none_of(zero, is_chosen)) chosen.push_back(std::ranges::max(zero, {}, size));
  }
  return chosen;
}

/// For finitely many zeros, none in the polydisc. A product of factors of the eliminants is stable, and lies in the
/// ideal over C. Rounded closely enough, it has so small a remainder that it stays stable without that.
Polynomials weights_by_eliminants(const Polynomials& ideal, Embedding& embedding, Context& context) {
  const Ring& ring = ideal.front().ring();
  const Matrix generators = Matrix::from_column(ring, ideal);
  const std::vector<ZeroCoordinate> outer = outer_coordinates(complex_zeros(ideal, embedding, context));
  Polynomials eliminants;
  for (std::size_t z = 0; z < ring.variable_count(); ++z) eliminants.push_back(eliminant(ideal, z, context));
  for (long bits = 2;; bits *= 2) {
    Polynomial product(ring, 1);
    for (const ZeroCoordinate& root : outer) {
      const unsigned long repeats = multiplicity(root.prime, eliminants[root.prime.variables().front()]);
      product = product * power(rounded_factor(root, bits), repeats);
    }
    const Matrix near = Matrix::from_row(ring, {product});
    const Matrix element = near - remainder_modulo(generators, near, context);
    if (is_structurally_stable(element(0, 0), context)) return lift(generators, element, context).value().entries();
  }
}

/// Raises the degree of the weights, and for each degree the digits that they keep.
std::optional<Polynomials> weights_by_fitting(const Polynomials& ideal, Embedding& embedding, Context& context) {
  const Ring& ring = ideal.front().ring();
  for (std::size_t degree = 0;; degree += 1 + degree / 3) {
    context.report({"fitting a controller", degree});
    const auto fit = FitToOne::of(ideal, degree, embedding, context);
    if (!fit) return std::nullopt;
    for (const long largest : {1, 2, 5, 10, 30, 100, 10'000, 100'000'000}) {
      Polynomials weights = fit->rounded(largest);
      const auto is_stable = [&] { return is_structurally_stable(dot(ring, weights, ideal), context); };
      if (context.within_budget(context.budgets.long_search, is_stable) == true) return weights;
    }
  }
}

}  // namespace

std::optional<ComplexZero> zero_in_polydisc(const Polynomials& ideal, Embedding& embedding, Context& context) {
  const auto is_in_disc = [](const ComplexNumber& z) { return z.side_of_circle() <= 0; };
  const auto is_in_polydisc = [&](const ComplexZero& zero) {
    return std::ranges::all_of(zero, is_in_disc, &ZeroCoordinate::number);
  };
  return find_zero(ideal, is_in_disc, is_in_polydisc, embedding, context);
}

std::optional<StableElement> stable_element(const Polynomials& ideal, Embedding& embedding, Context& context) {
  using Found = std::optional<StableElement>;
  const auto by_sections = [&]() -> Found { return zero_on_sections(ideal, 0, embedding, context); };
  const auto by_fitting = [&]() -> Found { return weights_by_fitting(ideal, embedding, context); };
  const auto by_eliminants = [&]() -> Found {
    if (Found zero = by_sections()) return zero;
    return weights_by_eliminants(ideal, embedding, context);
  };
  const Budgets& budgets = context.budgets;
  return first_answer<StableElement>(
      "stable element", context,
      {{"zero", once(budgets.search), by_sections},
       {"short fit", once(4 * budgets.long_search), by_fitting},
       {"eliminants", to_the_end, by_eliminants, [&] { return has_finitely_many_zeros(ideal, context); }},
       {"sections", once(4 * budgets.long_search), by_sections},
       {"fit", to_the_end, by_fitting}});
}

}  // namespace polymat
