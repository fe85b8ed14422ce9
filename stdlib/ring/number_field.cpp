#include "ring/number_field.hpp"

#include <algorithm>
#include <map>

#include "modular/primes.hpp"
#include "modular/reconstruction.hpp"
#include "ring/divisibility.hpp"
#include "ring/extension.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

FlintPolynomial with_coprime_integers(const FlintPolynomial& p) {
  return p.exact_quotient(FlintPolynomial::constant(p.context(), p.content())).value();
}

FlintPolynomial image_in(const FlintContext& residues, const FlintPolynomial& p) {
  FlintPolynomial image(residues);
  Exponents exponents;
  for (std::size_t i = 0; i < p.length(); ++i) {
    p.read_exponents(i, exponents);
    image.push_term(p.coefficient(i), exponents);
  }
  image.finish();
  return image;
}

/// The coefficient of the leading monomial in all generators but the last.
FlintPolynomial leading_part(const FlintPolynomial& p) {
  FlintPolynomial part(p.context());
  Exponents lead;
  Exponents exponents;
  p.read_exponents(0, lead);
  for (std::size_t i = 0; i < p.length(); ++i) {
    p.read_exponents(i, exponents);
    if (!std::equal(lead.begin(), lead.end() - 1, exponents.begin())) break;
    std::fill(exponents.begin(), exponents.end() - 1, 0);
    part.push_term(p.coefficient(i), exponents);
  }
  part.finish();
  return part;
}

/// The monic gcd modulo a prime of two polynomials with integer coefficients, whose last generator is a root of
/// `minimal`. Nothing if the prime is of no use. Otherwise its leading monomial is at least that of the true gcd.
std::optional<FlintPolynomial> gcd_modulo(const FlintContext& residues, const FlintPolynomial& a,
                                          const FlintPolynomial& b, const FlintPolynomial& minimal) {
  const std::size_t root = residues.generators() - 1;
  const FlintPolynomial m = image_in(residues, minimal);
  if (m.degree() != minimal.degree() || !m.gcd(image_in(residues, leading_part(a))).is_one()) return std::nullopt;
  const FlintPolynomial first = image_in(residues, a);
  const FlintPolynomial second = image_in(residues, b);
  FlintPolynomial total(residues);
  for (const auto& [prime, exponent] : m.factor()) {
    if (exponent > 1) return std::nullopt;
    const FlintPolynomial others = m.exact_quotient(prime).value();
    const FlintPolynomial idempotent = others.bezout(prime, root).first * others;
    total = total + idempotent * FiniteField(prime).gcd(first, second);
  }
  total = total.divide(m).second;
  if (!leading_part(total).is_one()) return std::nullopt;
  return total;
}

/// The images for one leading monomial, joined by the Chinese remainder theorem.
class Remainders {
 public:
  void add(const FlintPolynomial& image) {
    Exponents exponents;
    image.read_exponents(0, exponents);
    if (!primes_.empty() && exponents > residues_.begin()->first) return;
    if (primes_.empty() || exponents < residues_.begin()->first) *this = {};
    primes_.push_back(image.context().characteristic());
    for (std::size_t i = 0; i < image.length(); ++i) {
      image.read_exponents(i, exponents);
      residues_[exponents].resize(primes_.size());
      residues_[exponents].back() = image.modular()->coeffs[i];
    }
    for (auto& entry : residues_) entry.second.resize(primes_.size());
  }

  /// Up to a constant.
  std::optional<FlintPolynomial> reconstructed(const FlintContext& context) const {
    const std::vector<std::pair<Exponents, std::vector<ulong>>> terms(residues_.begin(), residues_.end());
    const auto read = [&](std::size_t k, std::vector<ulong>& residues) { residues = terms[k].second; };
    const auto numerators = Reconstruction(primes_).numerators(terms.size(), read);
    if (!numerators) return std::nullopt;
    FlintPolynomial p(context);
    for (std::size_t k = 0; k < terms.size(); ++k) p.push_term({(*numerators)[k], Integer(1)}, terms[k].first);
    p.finish();
    return p;
  }

 private:
  std::vector<ulong> primes_;
  std::map<Exponents, std::vector<ulong>, std::greater<>> residues_;
};

/// Trager's method: where the norm of a square-free p has a simple factor, p has an irreducible one. The rest is
/// shifted, each time differently, until its norm is square-free.
void split_by_norm(const Polynomial& p, long attempt, Polynomials& primes) {
  const Ring& ring = p.ring();
  const Extension& extension = *ring.extension();
  const auto shifted = [&](Polynomial q, long direction) {
    Polynomial step = Polynomial(ring, direction * attempt) * Polynomial(ring, extension.primitive_element().value());
    for (const std::size_t z : p.variables()) {
      q = substitute(q, z, Polynomial::variable(ring, z) + step);
      step = step * Polynomial(ring, attempt);
    }
    return q;
  };
  const Polynomial moved = shifted(p, 1);
  const Extension::Norm whole = extension.norm(moved.flint());
  for (auto& [found, exponent] : whole.value.factor()) {
    const Polynomial norm(ring, std::move(found));
    if (norm.is_constant()) continue;
    const Polynomial part = shifted(gcd(moved, norm), -1);
    if ((exponent == 1 && !whole.is_from_subfield) || part.degree() == 1) {
      primes.push_back(part);
    } else {
      split_by_norm(part, attempt + 1, primes);
    }
  }
}

}  // namespace

// Encarnación's method. A candidate that divides both is the gcd, since no image has too small a leading monomial.
Polynomial gcd_over_number_field(const Polynomial& a, const Polynomial& b) {
  const Ring& ring = a.ring();
  const PrimitiveElement& element = ring.extension()->primitive_element();
  const FlintPolynomial first = with_coprime_integers(element.in_powers(a.flint()));
  const FlintPolynomial second = with_coprime_integers(element.in_powers(b.flint()));
  const FlintPolynomial minimal = with_coprime_integers(element.minimal_polynomial());
  Remainders remainders;
  for (Primes primes(Primes::Bits::word);;) {
    const FlintContext residues(primes.next(), ring.flint().generators(), MonomialOrder::lex);
    const auto image = gcd_modulo(residues, first, second, minimal);
    if (!image) continue;
    remainders.add(*image);
    const auto in_powers = remainders.reconstructed(ring.flint());
    if (!in_powers) continue;
    Polynomial candidate(ring, element.in_numbers(*in_powers));
    if (divides(candidate, a) && divides(candidate, b)) return candidate;
  }
}

Polynomials primes_over_number_field(const Polynomial& p) {
  Polynomial repeated = p;
  for (const std::size_t z : p.variables()) repeated = gcd(repeated, derivative(p, z));
  Polynomials primes;
  split_by_norm(p / repeated, 0, primes);
  return primes;
}

}  // namespace polymat
