#include "theory/equivalence/smith_steps.hpp"

#include <algorithm>

#include "algebra/minors.hpp"
#include "algebra/rings.hpp"
#include "ring/substitution.hpp"
#include "theory/completion/completion.hpp"
#include "theory/completion/left_kernel.hpp"
#include "theory/equivalence/adapted_basis.hpp"
#include "theory/equivalence/splitting.hpp"
#include "theory/equivalence/triangular.hpp"
#include "theory/equivalence/unit_pivot.hpp"
#include "theory/factorization/whole.hpp"

namespace polymat {
namespace {

Indices descending(std::size_t count) {
  Indices order = index_range(0, count);
  std::ranges::reverse(order);
  return order;
}

/// Moves a kernel that is known to split to the last rows.
void lower_kernel(Transformed& A, Context& context) {
  const Indices order = descending(A.matrix().rows());
  const Unimodular U = LeftKernel(A.matrix(), context).completed_basis(context);
  A.apply(MixRows{index_range(0, order.size()), {U.matrix.select_rows(order), U.inverse.select_columns(order)}},
          context);
}

/// From a basis that is adapted to A at all of its primes.
Decomposition in_basis(const Matrix& A, const Unimodular& U) {
  const Indices order = descending(A.rows());
  Matrix V = U.matrix.select_rows(order) * A;
  Polynomials diagonal;
  for (std::size_t i = 0; i < V.rows(); ++i)
    V.set_row(i, (V.select_rows({i}) / diagonal.emplace_back(gcd(A.ring(), V.row(i)))).entries());
  return {U.inverse.select_columns(order), Matrix::diagonal(A.ring(), diagonal), V};
}

bool has_adapted_basis(const Polynomials& primes) {
  if (primes.size() != 1) return primes.empty();
  const Polynomial& p = primes.front();
  return Coordinate::of(p) || (meets(p.ring(), Need::origin) && p.variables().size() == 1);
}

std::optional<std::pair<Matrix, Matrix>> with_zlp_cofactor(const Matrix& F, Context& context) {
  if (is_zlp(F, context)) return std::pair(Matrix::identity(F.ring(), F.rows()), F);
  if (minor_gcd(F, F.rows(), context).is_constant()) return std::nullopt;
  const auto factors = minor_prime_factor(F, context).factors;
  return factors && is_zlp(factors->second, context) ? factors : std::nullopt;
}

}  // namespace

Split without_kernels(const Matrix& A, Context& context) {
  Transformed work(A);
  for (int side = 0; side < 2; ++side, work.transpose()) lower_kernel(work, context);
  return {work, {}};
}

bool has_theorem(const Polynomials& primes) {
  return has_adapted_basis(primes) || (meets(primes.front().ring(), Need::origin) && are_triangular(primes));
}

std::variant<Decomposition, Split> by_theorem(const Matrix& A, const Polynomials& primes, Context& context) {
  if (has_adapted_basis(primes))
    return in_basis(
        A, primes.empty() ? Unimodular::identity(A.ring(), A.rows()) : adapted_basis(A, primes.front(), context));
  Transformed work(A);
  pivot_on_combination(work, row_with_unimodular_image(A, primes, context), context);
  return Split{work, {Polynomial(A.ring(), 1)}};
}

std::optional<Split> by_summand(const Matrix& A, Polynomials factors, Budgets::Work budget, Context& context) {
  factors.erase(std::unique(factors.begin(), factors.end()), factors.end());
  Transformed work(A);
  const auto found = context.quietly([&] { return split_off_entry(work, 0, factors, budget, context); });
  if (!found) return std::nullopt;
  context.step("Two maps of low degree split off the entry:", factors[*found]);
  return Split{work, {factors[*found]}};
}

std::optional<Decomposition> by_zero_prime_factor(const Matrix& F, Context& context) {
  if (F.rows() > F.cols()) {
    const auto found = by_zero_prime_factor(F.transposed(), context);
    if (!found) return std::nullopt;
    return Decomposition{found->V.transposed(), found->D.transposed(), found->U.transposed()};
  }
  const auto factors =
      context.quietly([&] { return context.unassuming([&] { return with_zlp_cofactor(F, context); }); });
  if (!factors) return std::nullopt;
  const auto& [G, F1] = *factors;
  return Decomposition{Matrix::identity(F.ring(), F.rows()), beside(G, Matrix(F.ring(), G.rows(), F.cols() - G.cols())),
                       complete_zlp(F1, context).matrix};
}

}  // namespace polymat
