// Sums of products, which are most of the work of products of matrices, of minors and of exact checks.

#include <algorithm>
#include <list>

#include "ring/polynomial.hpp"
#include "ring/short_sum.hpp"
#include "ring/size_limits.hpp"
#include "ring/sum_of_products.hpp"

namespace polymat {
namespace {

using FactorPairs = std::vector<std::pair<const Polynomial*, const Polynomial*>>;

std::optional<FlintPolynomial> denominator_of_product(const Polynomial& a, const Polynomial& b) {
  const FlintPolynomial* p = a.flint_denominator();
  const FlintPolynomial* q = b.flint_denominator();
  if (p == nullptr && q == nullptr) return std::nullopt;
  return p != nullptr && q != nullptr ? *p * *q : *(p != nullptr ? p : q);
}

std::optional<FlintPolynomial> denominator_of_sum(const FactorPairs& pairs) {
  std::optional<FlintPolynomial> common;
  for (const auto& [a, b] : pairs) {
    auto below = denominator_of_product(*a, *b);
    if (below && common && *below != *common) below = *common * common->cofactors(*below).of_other;
    if (below) common = std::move(below);
  }
  return common;
}

/// Over one denominator, so that parameters cancel and algebraic numbers are reduced only once.
Polynomial sum_of_pairs(const Ring& ring, const FactorPairs& pairs) {
  constexpr std::size_t most_terms_of_the_shorter = 64;
  const std::optional<FlintPolynomial> common = denominator_of_sum(pairs);
  std::list<FlintPolynomial> scaled;
  std::vector<FlintProduct> products;
  products.reserve(pairs.size());
  FlintPolynomial total(ring.flint());
  for (const auto& [a, b] : pairs) {
    FlintProduct product{&a->flint(), &b->flint()};
    if (product.shorter->length() > product.longer->length()) std::swap(product.shorter, product.longer);
    if (common) {
      const auto below = denominator_of_product(*a, *b);
      product.shorter =
          &scaled.emplace_back(*product.shorter * (below ? common->exact_quotient(*below).value() : *common));
    }
    if (product.shorter->length() <= most_terms_of_the_shorter) {
      products.push_back(product);
    } else {
      total = total + *product.shorter * *product.longer;
    }
  }
  if (!products.empty()) total = total.length() == 0 ? sum_of_products(products) : total + sum_of_products(products);
  return common ? Polynomial(ring, std::move(total), *common) : Polynomial(ring, std::move(total));
}

}  // namespace

Polynomial dot(const Ring& ring, std::span<const Polynomial> a, std::span<const Polynomial> b) {
  if (auto total = short_dot(ring, a, b)) return std::move(*total);
  FactorPairs pairs;
  pairs.reserve(a.size());
  bool has_negative_powers = false;
  for (std::size_t k = 0; k < a.size(); ++k) {
    if (a[k].is_zero() || b[k].is_zero()) continue;
    require_same_ring(a[k].ring(), ring);
    require_same_ring(b[k].ring(), ring);
    pairs.emplace_back(&a[k], &b[k]);
    has_negative_powers = has_negative_powers || a[k].has_negative_powers() || b[k].has_negative_powers();
    if (!has_negative_powers) require_degree(static_cast<double>(a[k].degree() + b[k].degree()));
  }
  if (pairs.size() > 1 && !has_negative_powers) return sum_of_pairs(ring, pairs);
  Polynomials products;
  for (const auto& [p, q] : pairs) products.push_back(*p * *q);
  return sum(ring, std::move(products));
}

}  // namespace polymat
