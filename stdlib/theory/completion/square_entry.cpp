#include "theory/completion/square_entry.hpp"

#include <algorithm>

#include "algebra/linear.hpp"
#include "algebra/membership.hpp"
#include "ring/divisibility.hpp"

namespace polymat {
namespace {

std::optional<Polynomial> root_up_to_a_constant(const Polynomial& p) {
  if (p.is_constant() || !std::ranges::all_of(p.leading_monomial(), [](unsigned long e) { return e % 2 == 0; }))
    return std::nullopt;
  Polynomial root(p.ring(), 1);
  for (const auto& [prime, exponent] : factor(p).powers) {
    if (exponent % 2 == 1) return std::nullopt;
    root = root * power(prime, exponent / 2);
  }
  return root;
}

// For any v and w, the matrix v' * v plus the skew matrix of w has the determinant (v * w')^2.
Matrix completed(const Polynomial& a, const Polynomial& b, const Polynomial& c, Context& context) {
  const Ring& ring = a.ring();
  const Polynomials weights =
      lift(Matrix::from_column(ring, {a, b, c}), Matrix::identity(ring, 1), context).value().entries();
  const Polynomials v{a, -weights[2], weights[1]};
  const Polynomials w{weights[0], a * v[2] - c, b - a * v[1]};
  const Polynomial zero(ring);
  return Matrix::from_column(ring, v) * Matrix::from_row(ring, v) +
         Matrix::from_rows(ring, 3, {{zero, w[2], -w[1]}, {-w[2], zero, w[0]}, {w[1], -w[0], zero}});
}

}  // namespace

std::optional<Unimodular> complete_with_square_entry(const Matrix& row, Context& context) {
  for (std::size_t j = 0; j < row.cols() && row.shape() == "1x3"; ++j) {
    const auto a = root_up_to_a_constant(row(0, j));
    if (!a) continue;
    const Matrix scaled = row / (row(0, j) / (*a * *a));
    Matrix U = completed(*a, scaled(0, (j + 1) % 3), scaled(0, (j + 2) % 3), context)
                   .select_columns({(3 - j) % 3, (4 - j) % 3, (5 - j) % 3});
    U.set_row(0, row.entries());
    return Unimodular{U, left_quotient(U, Matrix::identity(row.ring(), 3), context).value()};
  }
  return std::nullopt;
}

}  // namespace polymat
