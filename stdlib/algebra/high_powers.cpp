#include "algebra/high_powers.hpp"

#include <algorithm>
#include <bit>

#include "algebra/submodules.hpp"

namespace polymat {
namespace {

constexpr long least_degree_to_square = 64;

/// Rows cannot be squared. But an entry may change by any p for which p times its unit row lies in the module.
Matrix reduced_by_annihilators(Matrix rows, const Matrix& module, Context& context) {
  const Matrix unit_rows = Matrix::identity(rows.ring(), rows.cols());
  for (std::size_t j = 0; j < rows.cols(); ++j) {
    const Matrix column = rows.select_columns({j});
    if (std::ranges::none_of(column.entries(), suits_squaring)) continue;
    const auto ideal = context.try_within(context.budgets.search,
                                          [&] { return preimage(unit_rows.select_rows({j}), module, context); });
    if (!ideal) continue;
    const Matrix reduced = GroebnerBasis(*ideal).finish(context).normal_form(column, context);
    for (std::size_t i = 0; i < rows.rows(); ++i) rows(i, j) = reduced(i, 0);
  }
  return rows;
}

}  // namespace

bool suits_squaring(const Polynomial& p) {
  constexpr std::size_t most_terms = 16;
  return p.degree() >= least_degree_to_square && p.term_count() <= most_terms;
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
  const long highest = generators.degree();
  if (highest < least_degree_to_square) return std::nullopt;
  Indices of_low = index_range(0, generators.rows());
  std::erase_if(of_low, [&](std::size_t i) { return gap * generators.select_rows({i}).degree() > highest; });
  Matrix high = generators.select_rows(complement(of_low, generators.rows()));
  if (of_low.empty() || std::ranges::none_of(high.entries(), suits_squaring)) return std::nullopt;
  const Matrix low = generators.select_rows(of_low);
  GroebnerBasis basis(low);
  basis.finish(context);
  high = high.cols() == 1 ? basis.normal_form(high, context) : reduced_by_annihilators(high, low, context);
  return stack(basis.rows(context), high.without_zero_rows());
}

}  // namespace polymat
