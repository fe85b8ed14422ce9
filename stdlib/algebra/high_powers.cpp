#include "algebra/high_powers.hpp"

#include <algorithm>
#include <bit>

namespace polymat {

bool suits_squaring(const Polynomial& p) {
  constexpr long least_degree = 64;
  constexpr std::size_t most_terms = 16;
  return p.degree() >= least_degree && p.term_count() <= most_terms;
}

Polynomial reduced_by_squaring(const Polynomial& p, const std::function<Polynomial(const Polynomial&)>& reduce,
                               Context& context) {
  const Ring& ring = p.ring();
  Polynomials parts;
  for (const auto& [monomial, coefficient] : p.terms()) {
    Polynomial part(ring, 1);
    for (auto bit = std::bit_width(std::ranges::max(monomial)); bit-- > 0;) {
      Exponents step = monomial;
      for (unsigned long& exponent : step) exponent = (exponent >> bit) & 1U;
      context.spend(product_work(part, part));
      part = context.unassuming([&] { return reduce(part * part * Polynomial::monomial(ring, step)); });
    }
    parts.push_back(coefficient * part);
  }
  return sum(ring, std::move(parts));
}

std::optional<Matrix> with_high_powers_reduced(const Matrix& generators, Context& context) {
  constexpr long gap = 4;
  if (generators.cols() != 1) return std::nullopt;
  const long highest = generators.degree();
  Polynomials low;
  Polynomials high;
  for (const Polynomial& p : generators.entries()) (gap * p.degree() <= highest ? low : high).push_back(p);
  if (low.empty() || std::ranges::none_of(high, suits_squaring)) return std::nullopt;
  GroebnerBasis basis(Matrix::from_column(generators.ring(), low));
  const Matrix rest = basis.finish(context).normal_form(Matrix::from_column(generators.ring(), high), context);
  return stack(basis.rows(context), rest.without_zero_rows());
}

}  // namespace polymat
