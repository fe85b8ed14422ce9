#include "theory/curves/projection.hpp"

#include <algorithm>

#include "ring/laurent.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

constexpr long most_rank = 24;

/// The relations, for a curve whose coefficients at the ends are units. In a Laurent ring T is x + 1/x.
Polynomials relations_of(const Polynomial& curve, std::size_t x, std::size_t y) {
  const Ring& given = curve.ring();
  std::vector<std::string> names{given.variables()[y], given.variables()[x]};
  if (given.is_laurent()) names.push_back(given.with_auxiliary_variable().variables().back());
  const Ring ring(given.field(), names, MonomialOrder::lex);
  if (!given.is_laurent()) return {transfer(curve, ring).monic()};
  const Polynomial X = Polynomial::variable(ring, 1);
  const Polynomial inverse = Polynomial::variable(ring, 2) - X;
  const Polynomial circle = Polynomial(ring, 1) - X * inverse;
  const Polynomial d = transfer(core_of(curve), ring);
  const Polynomial monic = d * power(inverse, d.leading_monomial()[1]);
  return {divide(monic, circle).remainder.monic(), circle};
}

Cover cover_with(const Polynomials& relations) {
  const Ring& ring = relations.front().ring();
  const auto n = static_cast<unsigned long>(relations.front().degree(0));
  // The least weight of y at which it is integral at infinity. The other variables weigh 1.
  long weight = 0;
  for (unsigned long j = 0; j < n; ++j) {
    const auto steps = static_cast<long>(n - j);
    weight = std::max(weight, (relations.front().coefficient_of(0, j).degree() + steps - 1) / steps);
  }
  weight = std::max(weight, static_cast<long>(relations.size()) - 1);
  Polynomials basis;
  Degrees degrees;
  for (unsigned long j = 0; j < n; ++j) {
    for (unsigned long i = 0; i < relations.size(); ++i) {
      basis.push_back(power(Polynomial::variable(ring, 0), j) * power(Polynomial::variable(ring, 1), i));
      degrees.push_back(weight * static_cast<long>(j) + static_cast<long>(i));
    }
  }
  return {relations, basis, degrees, Matrix::identity(ring, basis.size())};
}

}  // namespace

// Shears of growing degree, one of which serves in any field.
std::vector<Projection::Change> Projection::changes(const Polynomial& curve, const Indices& variables) {
  const Ring& ring = curve.ring();
  const long reach = std::min(curve.degree(), most_rank) + 1;
  std::vector<Change> all;
  for (long k = 0; k <= 2 * reach; ++k) {
    for (const auto& [x, y] : {std::pair(variables[0], variables[1]), std::pair(variables[1], variables[0])}) {
      const Polynomial X = Polynomial::variable(ring, x);
      const Polynomial Y = Polynomial::variable(ring, y);
      const long step = k % 2 == 1 ? (k + 1) / 2 : -k / 2;
      if (ring.is_laurent()) {
        Shift exponents(ring.variable_count());
        exponents[y] = step;
        all.push_back({x, y, X * monomial_of(ring, exponents), X / monomial_of(ring, exponents)});
      } else {
        const Polynomial shear =
            k <= reach ? Polynomial(ring, step) * Y : power(Y, static_cast<unsigned long>(k - reach + 1));
        all.push_back({x, y, X + shear, X - shear});
      }
    }
  }
  return all;
}

std::optional<Projection> Projection::of(const Polynomial& curve, const Indices& variables) {
  const bool is_laurent = curve.ring().is_laurent();
  std::optional<std::pair<Change, Polynomial>> best;
  long least = most_rank / (is_laurent ? 2 : 1) + 1;
  for (const Change& change : changes(curve, variables)) {
    // No shear lowers the rank below the degree.
    if (!is_laurent && change.forth.term_count() > 1 && least <= std::max(curve.degree(), change.forth.degree())) break;
    const Polynomial changed = substitute(curve, change.x, change.forth).normalized();
    const long n = changed.degree(change.y);
    const auto is_unit_at = [&](long power) { return laurent_coefficient(changed, change.y, power).is_unit(); };
    if (n == 0 || n >= least || !is_unit_at(n) || (is_laurent && !is_unit_at(0))) continue;
    least = n;
    best.emplace(change, changed);
  }
  return best ? std::optional(Projection(best->first, best->second)) : std::nullopt;
}

Projection::Projection(Change change, const Polynomial& changed_curve)
    : change_(std::move(change)), cover_(cover_with(relations_of(changed_curve, change_.x, change_.y))) {}

Polynomial Projection::entered(const Polynomial& p) const {
  const Polynomial changed = substitute(p, change_.x, change_.forth);
  return transfer(p.is_laurent() && !p.is_zero() ? core_of(changed) : changed, cover_.ring());
}

Polynomial Projection::left(const Polynomial& element) const {
  const Ring& ring = change_.back.ring();
  const Polynomial x = Polynomial::variable(ring, change_.x);
  const Polynomial T = ring.is_laurent() ? x + Polynomial(ring, 1) / x : x;
  Polynomial p(ring);
  for (long k = element.degree(cover_.base()); k >= 0; --k)
    p = p * T + transfer(element.coefficient_of(cover_.base(), static_cast<unsigned long>(k)), ring);
  return substitute(p, change_.x, change_.back);
}

}  // namespace polymat
