#include "theory/curves/bundles.hpp"

#include <algorithm>

#include "algebra/assumptions.hpp"
#include "algebra/ideals.hpp"
#include "algebra/linear.hpp"
#include "algebra/membership.hpp"
#include "algebra/minors.hpp"
#include "algebra/unmixing.hpp"
#include "matrix/simplify.hpp"
#include "ring/divisibility.hpp"

namespace polymat {
namespace {

constexpr std::size_t constant_attempts = 10;

/// The weights of some combinations of columns: at first the lightest columns themselves. Over a small field, no
/// constant ones may serve all primes.
Matrix choice_of_columns(const Matrix& F, std::size_t count, std::size_t attempt, Context& context) {
  const Ring& ring = F.ring();
  if (attempt >= F.cols()) {
    const auto size = static_cast<long>(attempt / F.cols());
    const Indices variables = F.variables();
    const auto entry = [&](const Polynomial& /*zero*/) {
      const Polynomial c = random_constant(ring, -size, size, context);
      if (attempt < F.cols() + constant_attempts) return c;
      const Polynomial z = Polynomial::variable(ring, variables[context.random(variables.size())]);
      return c + random_constant(ring, -size, size, context) * power(z, 1 + context.random(2));
    };
    return Matrix(ring, F.cols(), count).map(entry);
  }
  Indices order = index_range(0, F.cols());
  std::ranges::stable_sort(order, {}, [&](std::size_t j) { return weight(F.column(j)); });
  std::ranges::rotate(order, order.begin() + static_cast<std::ptrdiff_t>(attempt));
  order.resize(count);
  return Matrix::identity(ring, F.cols()).select_columns(order);
}

/// `divisor` is d_order.
std::optional<LineBundle> bundle_of_order(const Matrix& F, std::size_t order, const Polynomial& divisor,
                                          const Polynomials& primes, Context& context) {
  for (std::size_t attempt = 0; attempt < F.cols() + 4 * constant_attempts; ++attempt) {
    const Matrix columns = choice_of_columns(F, order, attempt, context);
    Polynomials generators = minors(F * columns, order, context);
    std::erase_if(generators, std::mem_fn(&Polynomial::is_zero));
    for (Polynomial& g : generators) g = (g / divisor).normalized();
    const auto divides_all = [&](const Polynomial& prime) {
      return std::ranges::all_of(generators, [&](const Polynomial& g) { return divides(prime, g); });
    };
    if (std::ranges::none_of(primes, divides_all)) return LineBundle{columns, {generators, primes}};
  }
  return std::nullopt;
}

Polynomial product_of_first(const Polynomials& factors, std::size_t count) {
  Polynomial product(factors.front().ring(), 1);
  for (std::size_t i = 0; i < count; ++i) product = product * factors[i];
  return product;
}

/// Where invariant factor `order` + 1 exceeds the one before.
Polynomials primes_after(const Polynomials& factors, std::size_t order, Context& context) {
  Polynomials primes;
  const Polynomial rise = order == 0 ? factors.front() : factors[order] / factors[order - 1];
  for (const PrimePower& part : prime_powers(rise, context)) primes.push_back(part.prime);
  return primes;
}

}  // namespace

Finding LineBundle::refuted(const because::NotPrincipal& proof) const {
  return {Verdict::no, because::NontrivialBundle{columns, proof}, proof.ideal};
}

std::vector<LineBundle> line_bundles(const Matrix& F, const Polynomials& factors, Context& context) {
  std::vector<LineBundle> all;
  for (std::size_t order = factors.size(); order-- > 1;) {
    const Polynomials primes = primes_after(factors, order, context);
    if (primes.empty()) continue;
    if (auto bundle = bundle_of_order(F, order, product_of_first(factors, order), primes, context))
      all.push_back(std::move(*bundle));
  }
  return all;
}

// Where the reduced minors of B generate (1), the ideal of one of their rows is inverse to that of a column.
std::optional<Finding> refuted_by_line_bundles(const Matrix& A, const Matrix& B, Context& context) {
  const Matrix first = without_units(A, context).core;
  const Matrix second = without_units(B, context).core;
  const Polynomials of_A = invariant_factors(first, context);
  const Polynomials of_B = invariant_factors(second, context);
  if (first.cols() - of_A.size() != second.cols() - of_B.size()) return std::nullopt;
  for (std::size_t last = 1; last <= std::min(of_A.size(), of_B.size()); ++last) {
    const std::size_t i = of_A.size() - last;
    const std::size_t j = of_B.size() - last;
    const Polynomials primes = primes_after(of_A, i, context);
    if (primes.empty() || primes != primes_after(of_B, j, context) || i + j == 0) continue;
    const auto ideal_of = [&](const Matrix& F, std::size_t order,
                              const Polynomials& factors) -> std::optional<Polynomials> {
      if (order == 0) return Polynomials{Polynomial(F.ring(), 1)};
      const auto bundle = bundle_of_order(F, order, product_of_first(factors, order), primes, context);
      return bundle ? std::optional(bundle->ideal.generators) : std::nullopt;
    };
    const auto of_column = ideal_of(first, i, of_A);
    const auto of_row = ideal_of(second.transposed(), j, of_B);
    if (!of_column || !of_row) continue;
    const IdealModulo quotient{ideal_product(*of_column, *of_row), primes};
    Polynomials at_primes = reduced_minors(second, j, context);
    at_primes.push_back(quotient.modulus());
    if (!spans_everything(Matrix::from_column(A.ring(), at_primes), context)) continue;
    if (const auto proof = principality(quotient, context).refutation)
      return Finding{Verdict::no, because::BundlesDiffer{*proof}, proof->ideal};
  }
  return std::nullopt;
}

bool is_refuted_as_cyclic(const Matrix& F, Context& context) {
  const Polynomials factors = invariant_factors(F, context);
  if (!F.is_square() || F.rows() < 2 || factors.size() < F.rows() || !factors[F.rows() - 2].is_unit()) return false;
  return std::ranges::any_of(line_bundles(F, factors, context), [&](const LineBundle& bundle) {
    return principality(bundle.ideal, context).refutation.has_value();
  });
}

// The maps are the adj(A) * W. Between a row of adj(A) and a column of adj(B), W takes its values in their ideals'
// product.
std::optional<Matrix> isomorphism_of_line_bundles(const Matrix& A, const Matrix& B, Context& context) {
  const Ring& ring = A.ring();
  if (!A.is_square() || !B.is_square() || A.rows() == 0 || B.rows() == 0) return std::nullopt;
  const auto [adjugate, det] = cramer(A, Matrix::identity(ring, A.rows()), context);
  if (det.is_zero() || det.is_unit() || !are_associates(det, determinant(B, context))) return std::nullopt;
  const Polynomials primes = primes_after({det}, 0, context);
  const auto cofactors = [&](const Matrix& F) -> std::optional<Polynomials> {
    if (F.rows() == 1) return Polynomials{Polynomial(ring, 1)};
    const auto bundle = bundle_of_order(F, F.rows() - 1, Polynomial(ring, 1), primes, context);
    return bundle ? std::optional(cramer_vector((F * bundle->columns).transposed(), context)) : std::nullopt;
  };
  const auto row = cofactors(A);
  const auto column = cofactors(B.transposed());
  if (!row || !column) return std::nullopt;
  const IdealModulo maps{(Matrix::from_column(ring, *row) * Matrix::from_row(ring, *column)).entries(), primes};
  const auto f = principality(maps, context).generator;
  if (!f) return std::nullopt;
  const Polynomials weights = weights_of(*f, maps, context);
  Matrix W(ring, A.rows(), B.rows());
  for (std::size_t k = 0; k < weights.size(); ++k) W(k / B.rows(), k % B.rows()) = weights[k];
  return remainder_modulo(B, adjugate * W, context);
}

}  // namespace polymat
