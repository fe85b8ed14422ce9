#include "engines/dense/smith.hpp"

#include "engines/dense/conversion.hpp"
#include "engines/dense/dense.hpp"
#include "ring/divisibility.hpp"

namespace polymat::dense {
namespace {

/// The rows W with W * K = I. They complete any basis of the left kernel of K.
Matrix completing_rows(const Matrix& K, Context& context) {
  return solve(K, Matrix::identity(K.ring(), K.cols()), context).value();
}

Matrix completed(const Matrix& H, Context& context) {
  if (H.is_square()) return H;
  return stack(H, completing_rows(kernel(H.transposed(), context).transposed(), context));
}

/// How many pivots of a triangular H divide all that lies to their right and below. Those are invariant factors.
std::size_t settled_pivots(const Matrix& H) {
  for (std::size_t k = 0; k < H.rows(); ++k) {
    for (std::size_t place = k * H.cols(); place < H.entries().size() && !H(k, k).is_one(); ++place) {
      if (!divides(H(k, k), H.entries()[place])) return k;
    }
  }
  return H.rows();
}

/// Constants of a growing range, and then polynomials, since a small field may have no constant that serves.
Polynomial random_factor(const Variable& x, std::size_t attempt, Context& context) {
  constexpr std::size_t attempts_for_each_degree = 4;
  const Polynomial z = Polynomial::variable(x.ring, x.index);
  const long range = static_cast<long>(attempt) + 1;
  Polynomial factor(x.ring);
  for (std::size_t e = 0; e <= (x.ring.field().is_finite() ? attempt / attempts_for_each_degree : 0); ++e)
    factor = factor * z + random_constant(x.ring, -range, range, context);
  return factor;
}

/// F * mixing' = G * H.
struct Triangular {
  Matrix G;
  Matrix H;
  RowOperations mixing;
};

// For independent columns. The product of the first k pivots of the Hermite form is the gcd of the k x k minors of the
// first k columns. Once those are mixed well enough with the later ones, it is d_k.
Triangular with_settled_pivots(const Matrix& F, Context& context) {
  const Variable x = Variable::of(F);
  RowOperations mixing;
  for (std::size_t attempt = 0, settled = 0;; ++attempt) {
    auto [G, H] = row_basis(mixing.times(F.transposed(), context).transposed(), Form::hermite, context);
    const std::size_t before = std::exchange(settled, settled_pivots(H));
    if (settled == F.cols()) return {std::move(G), std::move(H), std::move(mixing)};
    if (settled > before) attempt = 0;
    for (std::size_t j = settled; j < F.cols(); ++j) {
      for (std::size_t k = j + 1; k < F.cols(); ++k) mixing.push(AddMultiple{j, k, random_factor(x, attempt, context)});
    }
  }
}

Decomposition of_independent_columns(const Matrix& F, Context& context) {
  auto [G, V, mixing] = with_settled_pivots(F, context);
  Matrix D(F.ring(), F.rows(), F.cols());
  for (std::size_t i = 0; i < F.cols(); ++i) {
    D(i, i) = V(i, i);
    if (!D(i, i).is_one()) V.set_row(i, (V.select_rows({i}) / D(i, i)).entries());
  }
  return {completed(G.transposed(), context).transposed(), D,
          mixing.inverse_times(V.transposed(), context).transposed()};
}

}  // namespace

// With H * X = I and H * K = 0, the inverse of [H; W] is [X - K * W * X, K].
Unimodular complete(const Matrix& H, Context& context) {
  const Matrix columns = normal_form(H.transposed(), Form::popov, context).U.transposed();
  const Matrix X = columns.select_columns(index_range(0, H.rows()));
  const Matrix K = columns.select_columns(index_range(H.rows(), H.cols()));
  const Matrix W = completing_rows(K, context);
  return {stack(H, W), beside(X - K * (W * X), K)};
}

Decomposition smith_form(const Matrix& F, Context& context) {
  const std::size_t r = rank(F, context);
  if (r == F.cols()) return of_independent_columns(F, context);
  if (r == F.rows()) {
    const auto [U, D, V] = of_independent_columns(F.transposed(), context);
    return {V.transposed(), D.transposed(), U.transposed()};
  }
  const auto [G, basis] = row_basis(F.transposed(), Form::popov, context);
  const auto [U, D, V] = of_independent_columns(basis.transposed(), context);
  const Matrix rest = Matrix::identity(F.ring(), F.cols() - r);
  return {U, beside(D, Matrix(F.ring(), F.rows(), F.cols() - r)),
          block_diagonal(V, rest) * completed(G.transposed(), context)};
}

Polynomials invariant_factors(const Matrix& F, Context& context) {
  const Matrix H = with_settled_pivots(F, context).H;
  Polynomials factors;
  for (std::size_t i = 0; i < H.rows(); ++i) factors.push_back(H(i, i));
  return factors;
}

}  // namespace polymat::dense
