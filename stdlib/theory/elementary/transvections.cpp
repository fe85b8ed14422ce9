#include "theory/elementary/transvections.hpp"

#include <algorithm>

#include "ring/divisibility.hpp"
#include "ring/substitution.hpp"
#include "theory/elementary/peeling.hpp"

namespace polymat {
namespace {

/// scale * entries, where the entries have no common factor.
struct ScaledVector {
  LocalElement scale;
  Polynomials entries;
};

ScaledVector primitive_part(const std::vector<LocalElement>& vector) {
  const Ring& ring = vector.front().numerator().ring();
  Polynomial below(ring, 1);
  for (const LocalElement& a : vector) below = lcm(below, a.denominator());
  Polynomials entries;
  entries.reserve(vector.size());
  for (const LocalElement& a : vector) entries.push_back(a.numerator() * (below / a.denominator()));
  const Polynomial above = gcd(ring, entries);
  for (Polynomial& p : entries) p = p / above;
  return {{above, below}, entries};
}

}  // namespace

Transvections::Transvections(const Ring& ring, const std::vector<LocalStep>& P, std::size_t X, Context& context)
    : X_(X), conductor_(ring, 1) {
  LocalMatrix product(Matrix::identity(ring, 3));
  LocalMatrix inverse_transposed = product;
  for (const auto& [target, source, factor] : P) {
    const LocalElement varying = factor - factor.coefficient_of(X, 0);
    if (!varying.is_zero()) add(varying, inverse_transposed.row(target), product.row(source), product.row(target));
    product.apply({target, source, factor}, context);
    inverse_transposed.apply({source, target, -factor}, context);
  }
}

void Transvections::add(const LocalElement& factor, const std::vector<LocalElement>& v,
                        const std::vector<LocalElement>& w, const std::vector<LocalElement>& inverse_of_v) {
  const ScaledVector column = primitive_part(v);
  const auto add_piece = [&](const std::vector<LocalElement>& part_of_w, std::size_t spare) {
    if (std::ranges::all_of(part_of_w, &LocalElement::is_zero)) return;
    const ScaledVector row = primitive_part(part_of_w);
    pieces_.push_back({factor, column.scale * row.scale, column.entries, row.entries, spare});
    conductor_ = lcm(conductor_, (factor * pieces_.back().scale).denominator());
  };
  for (std::size_t spare = 0; spare < 3; ++spare) {
    if (v[spare].is_zero() || w[spare].is_zero()) return add_piece(w, spare);
  }
  // As v is unimodular, w is a combination of its three relations with two entries.
  for (std::size_t spare = 0; spare < 3; ++spare) {
    const std::size_t i = (spare + 1) % 3;
    const std::size_t j = (spare + 2) % 3;
    const LocalElement weight = w[i] * inverse_of_v[j] - w[j] * inverse_of_v[i];
    std::vector<LocalElement> relation(3, LocalElement(Polynomial(conductor_.ring())));
    relation[i] = weight * v[j];
    relation[j] = -weight * v[i];
    add_piece(relation, spare);
  }
}

void Transvections::carry(Transformed& A, const Polynomial& a, const Polynomial& b, Context& context) const {
  const auto at = [&](const Polynomial& p, const Polynomial& point) {
    context.spend(p.term_count() * product_work(point, point));
    return substitute(p, X_, point);
  };
  // The pieces can be taken at either point, in opposite orders.
  const bool is_at_a = simpler(a, b);
  const Polynomial& point = is_at_a ? a : b;
  for (std::size_t k = 0; k < pieces_.size(); ++k) {
    auto [factor, scale, v, w, spare] = pieces_[is_at_a ? pieces_.size() - 1 - k : k];
    const Polynomial size = (at(factor.numerator(), a) - at(factor.numerator(), b)) * at(scale.numerator(), point) /
                            (factor.denominator() * scale.denominator());
    for (Polynomial& p : v) p = at(p, point);
    for (Polynomial& p : w) p = size * at(p, point);
    apply_transvection(A, v, w, spare, context);
  }
}

}  // namespace polymat
