#include "theory/curves/good_prime.hpp"

#include <algorithm>
#include <numeric>

#include "algebra/linear.hpp"
#include "base/errors.hpp"
#include "matrix/entrywise.hpp"
#include "ring/divisibility.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

CurveIdeal residue_of(CurveIdeal ideal, const Embedded& at) {
  Cover& A = ideal.cover;
  for (Polynomials* list : {&A.basis, &ideal.components, &ideal.generators}) {
    for (Polynomial& f : *list) f = at.residue(f);
  }
  for (Place& place : ideal.places) place.element = at.residue(place.element);
  A.relation = at.residue(A.relation);
  A.of_powers = at.residue(A.of_powers);
  ideal.basis = at.residue(ideal.basis);
  return ideal;
}

/// By Riemann and Hurwitz, where all ramification is tame.
long degree_of_discriminant(const CurveIdeal& ideal) {
  long degree = 2 * std::reduce(ideal.cover.degrees.begin(), ideal.cover.degrees.end());
  for (const Place& place : ideal.places) degree -= (place.ramification - 1) * place.degree;
  return degree;
}

}  // namespace

Embedded::Embedded(const Ring& ring, std::uint64_t p)
    : flattened_(ring.flattened()),
      residues_(Field::modulo(p), ring.variables(), ring.order()),
      images_(identity_images(flattened_)) {}

// One step of Newton's method makes a simple root right modulo p^2.
std::optional<Embedded> Embedded::at(const Ring& ring, std::uint64_t p) {
  Embedded embedded(ring, p);
  for (std::size_t z = ring.variable_count(); const AlgebraicNumber& number : ring.field().algebraic_numbers) {
    const Polynomial f = number.polynomial_in(embedded.flattened_, z);
    const Polynomial slope = derivative(f, z);
    std::vector<std::uint64_t> point(embedded.images_.size());
    while (point[z] < p && (residue_at(f, point, p) != 0 || residue_at(slope, point, p) == 0)) ++point[z];
    if (point[z] == p) return std::nullopt;
    const Polynomial root(embedded.flattened_, static_cast<long>(point[z]));
    embedded.images_[z] = root - substitute(f, z, root) / substitute(slope, z, root);
    ++z;
  }
  return embedded;
}

Polynomial Embedded::over_rationals(const Polynomial& f) const {
  const Polynomial flat = flatten(f, flattened_).first;
  if (!residue_at(flat, std::vector<std::uint64_t>(images_.size(), 1), prime()))
    throw MathError("p divides a denominator");
  return f.ring().field().is_prime_field() ? flat : compose(flat, images_);
}

Polynomial Embedded::residue(const Polynomial& f) const { return transfer(over_rationals(f), residues_); }

Matrix Embedded::residue(const Matrix& M) const {
  return M.map_nonzero(residues_, [&](const Polynomial& f) { return residue(f); });
}

Polynomial Embedded::frobenius_defect(const Polynomial& f, Context& context) const {
  const Polynomial lifted = over_rationals(f);
  Polynomials powers = identity_images(flattened_);
  for (Polynomial& z : powers) z = power(z, prime());
  context.spend(product_work(lifted, lifted) * prime() * prime());
  const Polynomial p(flattened_, static_cast<long>(prime()));
  return transfer((compose(lifted, powers) - power(lifted, prime())) / p, residues_);
}

std::optional<CurveIdeal> good_reduction(const CurveIdeal& ideal, const Embedded& at, Context& context) {
  if (at.prime() <= ideal.cover.rank()) return std::nullopt;
  std::optional<CurveIdeal> image;
  try {
    image = residue_of(ideal, at);
  } catch (const MathError&) {
    return std::nullopt;
  }
  const Cover& A = image->cover;
  for (std::size_t c = 0; c < ideal.components.size(); ++c) {
    const Polynomial& component = image->components[c];
    if (component.degree(Cover::y) != ideal.components[c].degree(Cover::y) || !is_irreducible(component))
      return std::nullopt;
  }
  const auto keeps_its_zeros = [&](const Place& place) {
    return determinant(A.times(place.element, context), context).degree() ==
           place.weight * static_cast<long>(A.rank()) - place.degree;
  };
  const bool is_good =
      determinant(image->basis, context).degree() == ideal.colength() &&
      determinant(Cover::trace_form(A.table(context)), context).degree() == degree_of_discriminant(ideal) &&
      std::ranges::all_of(image->places, keeps_its_zeros);
  return is_good ? image : std::nullopt;
}

}  // namespace polymat
