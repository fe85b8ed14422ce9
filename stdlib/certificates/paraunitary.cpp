#include "certificates/paraunitary.hpp"

#include <fmt/format.h>

#include <map>

#include "base/errors.hpp"
#include "certificates/refutations.hpp"
#include "ring/laurent.hpp"
#include "ring/substitution.hpp"

namespace polymat::proofs {
namespace {

/// The terms of a constant that hold an even number of imaginary square roots.
Polynomial real_terms_of(const Polynomial& c) {
  const Ring flat = c.ring().polynomials().flattened();
  auto [conjugate, below] = flatten(transfer(c, c.ring().polynomials()), flat);
  for (const AlgebraicNumber& number : c.ring().field().algebraic_numbers) {
    const std::size_t place = flat.find_name(number.name).value();
    if (conjugate.degree(place) <= 0) continue;
    if (!number.radicand())
      throw MathError("a certificate can conjugate only square roots of integers, and not " + number.name);
    if (number.radicand()->starts_with('-'))
      conjugate = substitute(conjugate, place, -Polynomial::variable(flat, place));
  }
  return (c + transfer(conjugate, c.ring()) / transfer(below, c.ring())) / Polynomial(c.ring(), 2);
}

/// Of a constant matrix. It is not transposed.
Stated conjugate_of(Proof& proof, const std::string& name, const Known& C) {
  const Matrix real = C.value.map(real_terms_of);
  if (real == C.value) return C;
  const Known a = proof.state(name + "_real", real);
  const Known b = proof.state(name + "_imaginary", C.value - real);
  proof.check(name + " is the sum of this real and this imaginary part", equal(C, a + b));
  return a - b;
}

Stated adjoint_of(Proof& proof, const std::string& name, const Known& C) {
  return transposed(Known{conjugate_of(proof, name, C), C.value});
}

Stated paraconjugate_of(Proof& proof, const std::string& name, const Known& A) {
  const Ring& ring = proof.ring();
  if (A.value.variables().empty()) return adjoint_of(proof, name, A);
  std::map<Shift, Matrix> coefficients;
  for (std::size_t k = 0; k < A.rows * A.cols; ++k) {
    for (const auto& [exponents, c] : laurent_terms(A.value.entries()[k]))
      coefficients.try_emplace(exponents, ring, A.rows, A.cols).first->second(k / A.cols, k % A.cols) = c;
  }
  const Polynomial lowest = monomial_content(ring, A.value.entries());
  Polynomials inverses;
  for (const auto& [exponents, C] : coefficients)
    inverses.push_back(Polynomial(ring, 1) / monomial_of(ring, exponents));
  const Polynomial lowest_inverse = monomial_content(ring, inverses);
  const auto times = [](const Polynomial& monomial, const Stated& C) {
    return scaled(Stated{literal(monomial), {}, 1, 1}, C);
  };
  Stated whole = stated_zeros(A.rows, A.cols);
  Stated mirrored = stated_zeros(A.cols, A.rows);
  std::size_t k = 0;
  for (const auto& [exponents, value] : coefficients) {
    const std::string part = fmt::format("{}{}", name, k + 1);
    const Known C = proof.state(part, value);
    whole = proof.let(part + "_sum", whole + times(monomial_of(ring, exponents) / lowest, C));
    mirrored =
        proof.let(part + "_mirrored", mirrored + times(inverses[k++] / lowest_inverse, adjoint_of(proof, part, C)));
  }
  const auto shifted_by = [&](const Polynomial& monomial, const Stated& C) {
    return scaled(Stated{literal(cleared(monomial)), literal(monomial_denominator(ring, {monomial})), 1, 1}, C);
  };
  proof.check(name + " has these constant coefficients", equal(A, shifted_by(lowest, whole)));
  return shifted_by(lowest_inverse, mirrored);
}

}  // namespace

Condition has_orthonormal_rows(Proof& proof, const std::string& name, const Known& A) {
  proof.note("The paraconjugate is the transpose, with each variable inverted and each coefficient conjugated.");
  return equal(A * paraconjugate_of(proof, name, A), stated_identity(A.rows));
}

void check_lattice(Proof& proof, const Known& F, const Known& vectors, const Known& delays, const Known& D) {
  proof.check("D is unitary", has_orthonormal_rows(proof, "D", D));
  proof.note(
      "For a constant column v that is not 0, and a variable or its inverse d, the section I + (d - 1)*v*v~/(v~*v) is "
      "paraunitary of degree 1. Each is multiplied by its v~*v here, and so is F.");
  const Known conjugates{conjugate_of(proof, "vectors", vectors), vectors.value};
  Stated all = D;
  Stated lengths = stated_identity(1);
  for (std::size_t k = vectors.rows; k-- > 0;) {
    const Known v = transposed(rows_of(vectors, {k}));
    const Known adjoint = rows_of(conjugates, {k});
    const Stated length = proof.let(fmt::format("length{}", k + 1), adjoint * v);
    if (!proof.is_for_prover()) proof.check("v is not 0", !equal(length.above, zeros(1, 1)));
    const Stated section =
        scaled(length, stated_identity(F.rows)) + scaled(entry(delays, 0, k) - stated_identity(1), v * adjoint);
    all = proof.let(fmt::format("sections{}", k + 1), section * all);
    lengths = proof.let(fmt::format("lengths{}", k + 1), lengths * length);
  }
  proof.check("F is the product of the sections and D", equal(scaled(lengths, F), all));
}

void refute(const because::NotOrthonormal& /*r*/, const Refuted& c) {
  c.proof.note("Any rows F of a paraunitary matrix, or of a product of such, have F*F~ = I.");
  c.proof.check("F*F~ is not I", !has_orthonormal_rows(c.proof, "F", c.F));
}

}  // namespace polymat::proofs
