#include "equivalence/pair.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "equivalence/diagonal.hpp"
#include "equivalence/smith.hpp"
#include "equivalence/summands.hpp"
#include "groebner/groebner.hpp"
#include "linear/elimination.hpp"
#include "module/ideals.hpp"
#include "module/membership.hpp"
#include "module/syzygies.hpp"
#include "module/unmixing.hpp"
#include "ring/divisibility.hpp"

namespace polymat {
namespace {

Matrix inverse_of(const Matrix& U, Context& context) {
  return left_quotient(U, Matrix::identity(U.ring(), U.rows()), context).value();
}

/// From decompositions of A and of B with one middle matrix.
Decomposition through_middle(const Decomposition& of_A, const Decomposition& of_B, const Matrix& B, Context& context) {
  return {of_A.U * inverse_of(of_B.U, context), B, inverse_of(of_B.V, context) * of_A.V};
}

/// The module of the pairs (U, W) with U * B = A * W, each as one row.
class Intertwiners {
 public:
  Intertwiners(const Matrix& A, const Matrix& B, Context& context)
      : l_(A.rows()), m_(A.cols()), generators_(A.ring(), 0, 0) {
    Matrix equations(A.ring(), l_ * l_ + m_ * m_, l_ * m_);
    for (std::size_t i = 0; i < l_; ++i) {
      for (std::size_t j = 0; j < m_; ++j) {
        for (std::size_t k = 0; k < l_; ++k) equations(i * l_ + k, i * m_ + j) = B(k, j);
        for (std::size_t k = 0; k < m_; ++k) equations(l_ * l_ + k * m_ + j, i * m_ + j) = -A(i, k);
      }
    }
    generators_ = syzygies(equations, context);
  }

  /// A unimodular pair is a combination of the generators, so their rows and their columns must span everything.
  std::optional<Matrix> obstruction(Context& context) const {
    for (const Part which : {Part::U, Part::W}) {
      Matrix rows(generators_.ring(), 0, which == Part::U ? l_ : m_);
      Matrix columns = rows;
      for (std::size_t k = 0; k < generators_.rows(); ++k) {
        rows = stack(rows, part(generators_.row(k), which));
        columns = stack(columns, part(generators_.row(k), which).transposed());
      }
      for (const Matrix& vectors : {rows, columns}) {
        if (!spans_everything(vectors, context)) return groebner(vectors, context);
      }
    }
    return std::nullopt;
  }

  /// Tries sparse combinations of the generators, of the smallest more often.
  std::optional<std::pair<Matrix, Matrix>> unimodular_pair(Context& context) const {
    constexpr std::size_t attempts = 2000;
    const Ring& ring = generators_.ring();
    for (std::size_t attempt = 0; attempt < attempts && generators_.rows() > 0; ++attempt) {
      const std::size_t count = 1 + attempt % generators_.rows();
      const std::uint64_t sparsity = 1 + context.random(3);
      Matrix weights(ring, 1, generators_.rows());
      for (std::size_t k = 0; k < count; ++k) {
        if (k + 1 == count || context.random(sparsity) == 0) weights(0, k) = random_constant(ring, -2, 2, context);
      }
      context.spend(generators_.term_count());
      const Polynomials pair = (weights * generators_).entries();
      if (determinant(part(pair, Part::U), context).is_unit() && determinant(part(pair, Part::W), context).is_unit()) {
        return std::pair(part(pair, Part::U), part(pair, Part::W));
      }
    }
    return std::nullopt;
  }

 private:
  enum class Part { U, W };

  Matrix part(const Polynomials& pair, Part which) const {
    const std::size_t size = which == Part::U ? l_ : m_;
    Matrix square(generators_.ring(), size, size);
    for (std::size_t k = 0; k < size * size; ++k)
      square(k / size, k % size) = pair[k + (which == Part::U ? 0 : l_ * l_)];
    return square;
  }

  std::size_t l_;
  std::size_t m_;
  Matrix generators_;
};

std::optional<Decomposition> through_diagonal(const Matrix& A, const Matrix& B, Context& context) {
  if (const auto of_B = smith_form(B, context).decomposition) {
    const auto of_A = smith_form(A, context).decomposition;
    return of_A ? std::optional(through_middle(*of_A, *of_B, B, context)) : std::nullopt;
  }
  const auto attempt = [&]() -> std::optional<Decomposition> {
    const auto of_B = diagonalize(B, context).decomposition;
    if (!of_B) return std::nullopt;
    const Polynomials diagonal = diagonal_of(of_B->D);
    Polynomials nonzero = diagonal;
    std::erase_if(nonzero, std::mem_fn(&Polynomial::is_zero));
    const auto of_A = split_into(A, nonzero, context).decomposition;
    if (!of_A || !std::is_permutation(diagonal.begin(), diagonal.end(), diagonal_of(of_A->D).begin(), are_associates))
      return std::nullopt;
    return through_middle(with_diagonal(*of_A, diagonal), *of_B, B, context);
  };
  return context.within_budget(context.budgets.pair_search, attempt).value_or(std::nullopt);
}

std::optional<Equivalence> through_intertwiners(const Matrix& A, const Matrix& B, Context& context) {
  Transformed first(A);
  Transformed second(B);
  const std::size_t first_units = split_off_units(first, context);
  const std::size_t units = std::min(first_units, split_off_units(second, context));
  const Matrix core = lower_right(second.matrix(), units);
  const Intertwiners pairs(lower_right(first.matrix(), units), core, context);
  if (const auto witness = pairs.obstruction(context))
    return Equivalence{{Verdict::no, because::Intertwiners{}, *witness}};
  const auto pair = pairs.unimodular_pair(context);
  if (!pair) return std::nullopt;
  const Decomposition of_A = pull_back(first, units, {pair->first, core, inverse_of(pair->second, context)}, context);
  const Decomposition of_B = pull_back(
      second, units, {Matrix::identity(A.ring(), core.rows()), core, Matrix::identity(A.ring(), core.cols())}, context);
  return Equivalence{{Verdict::yes, because::Intertwiners{}}, through_middle(of_A, of_B, B, context)};
}

Equivalence decide(const Matrix& A, const Matrix& B, Context& context) {
  if (const auto found = through_diagonal(A, B, context)) return {{Verdict::yes, because::CommonDiagonal{}}, found};
  return context.within_budget(context.budgets.pair_search, [&] { return through_intertwiners(A, B, context); })
      .value_or(std::nullopt)
      .value_or(Equivalence{{Verdict::unknown, because::Intertwiners{}}});
}

}  // namespace

Equivalence equivalent(const Matrix& A, const Matrix& B, Context& context) {
  require_same_ring(A.ring(), B.ring());
  if (A.shape() != B.shape()) return {{Verdict::no, because::ShapesDiffer{A.shape(), B.shape()}, B}};
  Indices orders = index_range(1, std::min(A.rows(), A.cols()) + 1);
  // The ideals of low order are the simplest witnesses, but the determinant needs no Gröbner basis.
  constexpr std::size_t few_orders = 4;
  constexpr std::size_t few_terms = 60;
  if (orders.size() > few_orders || (A.is_square() && A.term_count() > few_terms)) std::ranges::reverse(orders);
  for (const std::size_t order : orders) {
    const Polynomials of_A = minor_ideal(A, order, context);
    const Polynomials of_B = minor_ideal(B, order, context);
    context.step(fmt::format("The Gröbner basis of the {0}x{0} minors of A:", order), of_A);
    if (are_same_basis(of_A, of_B, context)) continue;
    context.step("That of B:", of_B);
    return {{Verdict::no, because::MinorsDiffer{order, of_A, of_B}, of_A}};
  }
  Equivalence result = context.quietly([&] { return decide(A, B, context); });
  if (result.decomposition) result.decomposition = verified(A, *result.decomposition, context);
  return result;
}

}  // namespace polymat
