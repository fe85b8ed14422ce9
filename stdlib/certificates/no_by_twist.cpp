// That a cokernel is twisted. docs/curves.md has the proofs.

#include "algebra/membership.hpp"
#include "certificates/refutations.hpp"
#include "matrix/entrywise.hpp"
#include "ring/laurent.hpp"
#include "ring/substitution.hpp"

namespace polymat::proofs {
namespace {

/// The ideal of the reduced maximal minors of F * columns, whose class modulo q depends only on the cokernel.
MatrixTerm bundle_of(Proof& proof, const Known& F, const Matrix& columns, const MatrixTerm& q) {
  const std::size_t i = columns.cols();
  const MatrixTerm d = proof.let("divisor", gcd(minors(F.above, i)));
  const MatrixTerm next = gcd(minors(F.above, i + 1));
  const MatrixTerm rise = proof.let("rise", i == 0 ? next : divided(next * gcd(minors(F.above, i - 1)), d * d));
  proof.check("the modulus divides the quotient of two invariant factors",
              !equal(rise, zeros(1, 1)) && proof.lies_in(rise, q));
  if (i == 0) return identity(1);
  const MatrixTerm ideal = proof.let("bundle", divided(minors(F.above * proof.state("columns", columns).above, i), d));
  proof.check("the ideal vanishes on no component", proof.are_coprime(stack(q, ideal)));
  return ideal;
}

void check_invertible(Proof& proof, const Known& F, std::size_t order, const MatrixTerm& q) {
  proof.check("the reduced minors have no zero on the modulus",
              proof.is_whole(stack(q, reduced_minors(proof, F, order))));
}

MatrixTerm state_modulus(Proof& proof, const because::NotPrincipal& r) {
  const MatrixTerm q = proof.state_ideal("modulus", {r.modulus});
  MatrixTerm all = q;
  for (std::size_t z = 0; z < proof.ring().variable_count(); ++z) all = stack(all, derivative(q, z));
  proof.check("the modulus is square-free", proof.are_coprime(all));
  return q;
}

/// Modulo the curve, each variable with a negative power has an inverse among the polynomials.
Polynomial among_polynomials(const Polynomial& p, const Polynomial& curve, Context& context) {
  const Ring ring = p.ring().polynomials();
  const Polynomial below = monomial_denominator(p.ring(), {p});
  if (below.is_one()) return transfer(p, ring);
  const Matrix both = Matrix::from_column(ring, {transfer(below, ring), transfer(curve, ring)});
  return transfer(below * p, ring) * lift(both, Matrix::identity(ring, 1), context).value()(0, 0);
}

struct NoGenerator {
  Proof& proof;
  MatrixTerm ideal;
  MatrixTerm curve;

  MatrixTerm state(const std::string& name, Polynomials list) const {
    for (Polynomial& p : list) p = transfer(p, proof.ring());
    return proof.state(name, Matrix::from_column(proof.ring(), list)).above;
  }

  void operator()(const because::LeastElement& r) const {
    proof.note(
        "If the top form of the curve is irreducible for positive weights, degrees add modulo the curve. An "
        "ideal is then principal only if its element of least degree generates it.");
    const Counts weights = counts({r.weights.begin(), r.weights.end()});
    proof.check("the top form is irreducible", is_irreducible(primitive<MatrixTerm>("top_form", curve, weights)));
    const MatrixTerm least = proof.let("least", primitive<MatrixTerm>("least_element", ideal, curve, weights));
    proof.check("the least element does not generate", !in_ideal(ideal, stack(curve, least)));
  }

  void operator()(const because::Poles& r) const {
    proof.note(
        "A generator has the zeros of the ideal and no others, so it is fixed by its poles at infinity. They "
        "are counted, and then tested by Riemann-Roch spaces, by classes, or modulo primes.");
    const because::PlaneModel& model = r.model;
    const auto place_of = [&](const Polynomial& z) { return transfer(z, proof.ring()).variables().front(); };
    Polynomials images = identity_images(proof.ring());
    images[place_of(model.T)] = transfer(model.T, proof.ring()) + transfer(model.shear, proof.ring());
    const MatrixTerm change = state("shear", images);
    const MatrixTerm sheared = proof.let("sheared", substituted(stack(curve, ideal), change));

    Polynomials elements;
    std::vector<long> places;
    for (const because::Place& place : model.places) {
      elements.push_back(place.element);
      places.insert(places.end(), {place.weight, place.degree, place.ramification});
    }
    std::vector<long> balanced{static_cast<long>(r.balanced.size())};
    for (const std::vector<long>& poles : r.balanced) balanced.insert(balanced.end(), poles.begin(), poles.end());
    // A script has one algebraic number, which is the sum of the field's.
    std::vector<long> primes{static_cast<long>(r.congruences.size())};
    Polynomials at_primes{Polynomial(proof.ring())};
    for (const because::Congruences& one : r.congruences) {
      primes.push_back(static_cast<long>(one.prime));
      Polynomial root(proof.ring());
      for (const Polynomial& part : one.roots) root = root + transfer(part, proof.ring());
      at_primes.insert(at_primes.end(), {root, one.local_generator.value_or(Polynomial(proof.ring()))});
    }
    const MatrixTerm components = state("components", model.components);
    const MatrixTerm basis = state("basis", model.basis);
    const MatrixTerm at_infinity = state("elements", elements);
    const MatrixTerm ideal_basis = state("ideal_basis", r.ideal);
    proof.check(
        "no poles fit a generator",
        primitive<Condition>("no_poles_fit", sheared, count(place_of(model.y) + 1), count(place_of(model.T) + 1),
                             components, basis, counts(model.degrees), at_infinity, counts(places), ideal_basis,
                             counts(balanced), counts(primes), state("at_primes", at_primes)));
  }
};

void check_not_principal(Proof& proof, const because::NotPrincipal& r, MatrixTerm ideal, const MatrixTerm& q) {
  MatrixTerm curve = q;
  if (r.section || proof.has_monomial_units()) {
    proof.note("A generator gives one after any substitution that takes the modulus to 0 and units to units.");
    const Polynomial value = transfer(r.section ? r.section->curve : r.modulus, proof.ring()).normalized();
    Polynomials values = r.section ? r.section->images : identity_images(proof.ring());
    for (Polynomial& p : values)
      p = transfer(among_polynomials(transfer(p, proof.ring()), value, proof.context()), proof.ring());
    curve = proof.state("curve", value).above;
    const MatrixTerm images = proof.state("images", Matrix::from_column(proof.ring(), values)).above;
    proof.check("the curve lies on the modulus", in_ideal(substituted(q, images), curve));
    for (std::size_t z = 0; proof.has_monomial_units() && z < values.size(); ++z)
      proof.check("a variable stays a unit", in_ideal(identity(1), stack(curve, entry(images, z, 0))));
    ideal = proof.let("on_curve", substituted(ideal, images));
  }
  std::visit(NoGenerator{proof, ideal, curve}, r.by);
}

}  // namespace

void refute(const because::NontrivialBundle& r, const Refuted& c) {
  Proof& proof = c.proof;
  proof.note(
      "Modulo the primes of s_(i+1)/s_i, the reduced minors of order i form a matrix of rank 1. The ideal of a "
      "column has a class that depends only on the cokernel, and for a diagonal form it is principal.");
  const MatrixTerm q = state_modulus(proof, r.proof);
  if (c.result.question.kind == Question::Kind::diagonal_form) check_invertible(proof, c.F, r.columns.cols(), q);
  check_not_principal(proof, r.proof, bundle_of(proof, c.F, r.columns, q), q);
}

void refute(const because::BundlesDiffer& r, const Refuted& c) {
  Proof& proof = c.proof;
  proof.note(
      "Modulo the primes of s_(i+1)/s_i, the reduced minors of order i form a matrix of rank 1. The ideal of a "
      "column has a class that depends only on the cokernel. If it is invertible, its product with the ideal "
      "of a row is principal.");
  const MatrixTerm q = state_modulus(proof, r.proof);
  const Count of_A = width(c.F.above) - count(r.columns.cols());
  const Count of_B = width(c.other.above) - count(r.rows.rows());
  proof.check("the orders agree, counted from the last column", !(of_A < of_B) && !(of_B < of_A));
  check_invertible(proof, c.other, r.rows.rows(), q);
  const MatrixTerm first = bundle_of(proof, c.F, r.columns, q);
  const MatrixTerm second = bundle_of(proof, transposed(c.other), r.rows.transposed(), q);
  check_not_principal(proof, r.proof, proof.let("product", kronecker(first, second)), q);
}

}  // namespace polymat::proofs
