#include "theory/curves/cover.hpp"

#include "matrix/product.hpp"

namespace polymat {

Polynomial Cover::power_of_T(long exponent) const {
  return power(Polynomial::variable(ring(), T), static_cast<unsigned long>(exponent));
}

Matrix Cover::coordinates(const Polynomials& elements, Context& context) const {
  constexpr std::uint64_t work_for_a_coordinate = 200;
  std::vector<Polynomials> rows;
  for (const Polynomial& element : elements) {
    context.spend(product_work(element, relation) + work_for_a_coordinate * rank());
    const Polynomial rest = reduced(element);
    Polynomials& row = rows.emplace_back();
    while (row.size() < rank()) row.push_back(rest.coefficient_of(y, row.size()));
  }
  const Matrix plain = Matrix::from_rows(ring(), rank(), rows);
  return of_powers.is_identity() ? plain : product(plain, of_powers, context);
}

Matrix Cover::times(const Polynomial& element, Context& context) const {
  const auto span = static_cast<std::uint64_t>(element.degree() + 1);
  context.spend(span * span * relation.term_count());
  return coordinates((reduced(element) * Matrix::from_row(ring(), basis)).entries(), context);
}

std::vector<Matrix> Cover::table(Context& context) const {
  std::vector<Matrix> matrices(rank(), Matrix(ring(), rank(), rank()));
  for (std::size_t i = 0; i < rank(); ++i) {
    Polynomials products;
    for (std::size_t j = 0; j <= i; ++j) products.push_back(basis[i] * basis[j]);
    const Matrix rows = coordinates(products, context);
    for (std::size_t j = 0; j <= i; ++j) {
      matrices[i].set_row(j, rows.row(j));
      matrices[j].set_row(i, rows.row(j));
    }
  }
  return matrices;
}

Matrix Cover::trace_form(const std::vector<Matrix>& table) {
  const Ring& ring = table.front().ring();
  Polynomials traces;
  for (const Matrix& M : table) {
    Polynomials diagonal;
    for (std::size_t j = 0; j < M.rows(); ++j) diagonal.push_back(M(j, j));
    traces.push_back(sum(ring, diagonal));
  }
  std::vector<Polynomials> rows;
  for (const Matrix& M : table) rows.push_back((M * Matrix::from_column(ring, traces)).entries());
  return Matrix::from_rows(ring, table.size(), rows);
}

Matrix Cover::at_infinity(const Matrix& M, long weight, const Degrees& of_basis) const {
  Matrix top(ring(), rank(), rank());
  for (std::size_t i = 0; i < rank(); ++i) {
    for (std::size_t j = 0; j < rank(); ++j) {
      const long degree = weight + of_basis[i] - of_basis[j];
      if (degree >= 0) top(i, j) = M(i, j).coefficient_of(T, static_cast<unsigned long>(degree));
    }
  }
  return top;
}

}  // namespace polymat
