#include <fmt/format.h>

#include <unordered_set>

#include "algebra/ideals.hpp"
#include "base/errors.hpp"
#include "matrix/entry_count.hpp"
#include "ring/laurent.hpp"

namespace polymat {
namespace {

struct HashOfShape {
  std::size_t operator()(const Polynomial& p) const {
    constexpr std::size_t multiplier = 1'000'003;
    if (p.is_zero()) return 0;
    std::size_t hash = p.term_count() * multiplier + p.height();
    for (const unsigned long exponent : p.negative_powers()) hash = hash * multiplier + exponent;
    const Polynomial above = p.has_negative_powers() ? cleared(p) : p;
    for (const unsigned long exponent : above.leading_monomial()) hash = hash * multiplier + exponent;
    return p.term_count() == 1 ? hash : hash ^ std::hash<std::string>()(above.leading_coefficient().to_string());
  }
};

/// Keeps polynomials in the order in which they first come.
class DistinctPolynomials {
 public:
  void add(const Polynomial& p) {
    if (seen_.insert(p).second) list_.push_back(p);
  }
  const Polynomials& list() const { return list_; }

 private:
  std::unordered_set<Polynomial, HashOfShape> seen_;
  Polynomials list_;
};

}  // namespace

Polynomials ideal_product(const Polynomials& a, const Polynomials& b) {
  entry_count(a.size(), b.size());
  DistinctPolynomials products;
  for (const Polynomial& p : a) {
    for (const Polynomial& q : b) products.add(p * q);
  }
  return products.list();
}

// Each product takes its factors from the last generator to the first, so that few are made twice.
Polynomials ideal_power(const Polynomials& generators, unsigned long exponent, Context& context) {
  constexpr std::size_t most_bytes = 1'000'000'000;
  DistinctPolynomials distinct;
  for (const Polynomial& p : generators) distinct.add(p);
  const Polynomials factors(distinct.list().rbegin(), distinct.list().rend());
  Polynomials power = factors;
  // How many of the products so far need none but the factors up to each.
  Indices ends = index_range(1, factors.size() + 1);
  std::size_t count = 0;
  std::size_t bytes = 0;
  for (unsigned long k = 1; k < exponent; ++k) {
    DistinctPolynomials next;
    for (std::size_t j = 0; j < factors.size(); ++j) {
      count += ends[j];
      if (count > Matrix::max_entries)
        throw LimitError(fmt::format("this power is too large: it takes more than {} products", Matrix::max_entries));
      for (std::size_t i = 0; i < ends[j]; ++i) {
        context.spend(product_work(power[i], factors[j]));
        const Polynomial product = power[i] * factors[j];
        bytes += product.term_count() * (16 + product.height() / 8);
        if (bytes > most_bytes) throw LimitError("this power is too large: its products take more than 1 GB");
        next.add(product);
      }
      ends[j] = next.list().size();
    }
    power = next.list();
  }
  return {power.rbegin(), power.rend()};
}

}  // namespace polymat
