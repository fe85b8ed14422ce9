#include "ring/number_field.hpp"

#include <map>

#include "modular/reconstruction.hpp"
#include "ring/divisibility.hpp"
#include "ring/extension.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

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
  const FlintPolynomial first = element.in_powers(a.flint());
  const FlintPolynomial second = element.in_powers(b.flint());
  Remainders remainders;
  for (std::size_t k = 0;; ++k) {
    const auto image = element.residue_fields(k).gcd(first, second);
    if (!image) continue;
    remainders.add(*image);
    const auto in_powers = remainders.reconstructed(ring.flint());
    if (!in_powers) continue;
    Polynomial candidate(ring, element.in_numbers(*in_powers));
    if (divides(candidate, a) && divides(candidate, b)) return candidate;
  }
}

Polynomials primes_over_number_field(const Polynomial& p) {
  if (p.degree() == 1) return {p};
  Polynomial repeated = p;
  for (const std::size_t z : p.variables()) repeated = gcd(repeated, derivative(p, z));
  Polynomials primes;
  split_by_norm(p / repeated, 0, primes);
  return primes;
}

}  // namespace polymat
