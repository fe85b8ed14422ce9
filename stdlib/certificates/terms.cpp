#include "certificates/terms.hpp"

namespace polymat::proofs {

NodePtr node_of(const char* operation, std::vector<NodePtr> arguments) {
  return std::make_shared<Node>(Node{operation, std::move(arguments)});
}

MatrixTerm literal(const Matrix& A) {
  if (A.rows() == 0 || A.cols() == 0) return zeros(A.rows(), A.cols());
  return {std::make_shared<Node>(Node{.operation = "matrix", .matrix = A})};
}
MatrixTerm literal(const Polynomial& p) { return literal(Matrix::from_row(p.ring(), {p})); }

Count count(std::size_t n) { return {std::make_shared<Node>(Node{"integer", {}, std::to_string(n)})}; }

Counts counts(const std::vector<long>& all) {
  std::vector<NodePtr> nodes;
  nodes.reserve(all.size());
  for (const long n : all) nodes.push_back(std::make_shared<Node>(Node{"integer", {}, std::to_string(n)}));
  return {node_of("integers", nodes)};
}

// Scripts count rows and variables from 1.
MatrixTerm rows_of(const MatrixTerm& A, const Indices& rows) {
  std::vector<long> from_one;
  for (const std::size_t i : rows) from_one.push_back(static_cast<long>(i) + 1);
  return primitive<MatrixTerm>("rows_of", A, counts(from_one));
}
MatrixTerm columns_of(const MatrixTerm& A, const Indices& cols) { return transposed(rows_of(transposed(A), cols)); }

MatrixTerm operator*(const MatrixTerm& A, const MatrixTerm& B) { return primitive<MatrixTerm>("times", A, B); }
MatrixTerm operator+(const MatrixTerm& A, const MatrixTerm& B) { return primitive<MatrixTerm>("plus", A, B); }
MatrixTerm operator-(const MatrixTerm& A, const MatrixTerm& B) { return primitive<MatrixTerm>("minus", A, B); }
MatrixTerm scaled(const MatrixTerm& p, const MatrixTerm& A) { return primitive<MatrixTerm>("scaled", p, A); }
MatrixTerm divided(const MatrixTerm& A, const MatrixTerm& p) { return primitive<MatrixTerm>("divided", A, p); }
MatrixTerm gcd(const MatrixTerm& A) { return primitive<MatrixTerm>("gcd", A); }
MatrixTerm derivative(const MatrixTerm& A, std::size_t variable) {
  return primitive<MatrixTerm>("derivative", A, count(variable + 1));
}
MatrixTerm coefficient(const MatrixTerm& A, std::size_t variable, std::size_t exponent) {
  return primitive<MatrixTerm>("coefficient", A, count(variable + 1), count(exponent));
}
MatrixTerm leading_term(const MatrixTerm& p) { return primitive<MatrixTerm>("leading_term", p); }
MatrixTerm substituted(const MatrixTerm& A, const MatrixTerm& images) {
  return primitive<MatrixTerm>("substituted", A, images);
}
MatrixTerm identity(std::size_t n) { return primitive<MatrixTerm>("identity", count(n)); }
MatrixTerm zeros(std::size_t rows, std::size_t cols) {
  return primitive<MatrixTerm>("zeros", count(rows), count(cols));
}
MatrixTerm transposed(const MatrixTerm& A) { return primitive<MatrixTerm>("transposed", A); }
MatrixTerm stack(const MatrixTerm& A, const MatrixTerm& B) { return primitive<MatrixTerm>("stack", A, B); }
MatrixTerm block_diagonal(const MatrixTerm& A, const MatrixTerm& B, std::size_t of_A, std::size_t of_B) {
  return primitive<MatrixTerm>("block_diagonal", A, B, count(of_A), count(of_B));
}
MatrixTerm diagonal_part(const MatrixTerm& A) { return primitive<MatrixTerm>("diagonal_part", A); }
MatrixTerm entry(const MatrixTerm& A, std::size_t i, std::size_t j) {
  return primitive<MatrixTerm>("entry", A, count(i + 1), count(j + 1));
}
MatrixTerm kronecker(const MatrixTerm& A, const MatrixTerm& B) { return primitive<MatrixTerm>("kronecker", A, B); }
MatrixTerm reshaped(const MatrixTerm& A, std::size_t cols) { return primitive<MatrixTerm>("reshaped", A, count(cols)); }
MatrixTerm det(const MatrixTerm& A) { return primitive<MatrixTerm>("det", A); }
MatrixTerm minors(const MatrixTerm& A, std::size_t order) { return primitive<MatrixTerm>("minors", A, count(order)); }
MatrixTerm compound(const MatrixTerm& A, std::size_t order) {
  return primitive<MatrixTerm>("compound", A, count(order));
}
MatrixTerm kernel(const MatrixTerm& A) { return primitive<MatrixTerm>("kernel", A); }
MatrixTerm preimage(const MatrixTerm& A, const MatrixTerm& M) { return primitive<MatrixTerm>("preimage", A, M); }
MatrixTerm saturation(const MatrixTerm& M, const MatrixTerm& ideal) {
  return primitive<MatrixTerm>("saturation", M, ideal);
}
MatrixTerm quotient(const MatrixTerm& M, const MatrixTerm& N) { return primitive<MatrixTerm>("quotient", M, N); }
MatrixTerm remainder(const MatrixTerm& p, const MatrixTerm& ideal) {
  return primitive<MatrixTerm>("remainder", p, ideal);
}
MatrixTerm unless_thin(const MatrixTerm& ideal, std::size_t bound) {
  return primitive<MatrixTerm>("unless_thin", ideal, count(bound));
}
Count height(const MatrixTerm& A) { return primitive<Count>("height", A); }
Count width(const MatrixTerm& A) { return primitive<Count>("width", A); }
Count fibre(const MatrixTerm& A) { return primitive<Count>("fibre", A); }
Count operator-(const Count& a, const Count& b) { return primitive<Count>("difference", a, b); }
Condition operator<(const Count& a, const Count& b) { return primitive<Condition>("less", a, b); }
Condition operator!(const Condition& a) { return primitive<Condition>("not", a); }
Condition operator&&(const Condition& a, const Condition& b) { return primitive<Condition>("and", a, b); }
Condition has_shape(const MatrixTerm& A, std::size_t rows, std::size_t cols) {
  return primitive<Condition>("has_shape", A, count(rows), count(cols));
}
Condition equal(const MatrixTerm& A, const MatrixTerm& B) { return primitive<Condition>("equal", A, B); }
Condition spans(const MatrixTerm& M, const MatrixTerm& N) { return primitive<Condition>("spans", M, N); }
Condition in_ideal(const MatrixTerm& A, const MatrixTerm& ideal) { return primitive<Condition>("in_ideal", A, ideal); }
Condition is_small(const MatrixTerm& p) { return primitive<Condition>("is_small", p); }
Condition is_irreducible(const MatrixTerm& p) { return primitive<Condition>("is_irreducible", p); }
Condition has_every_order(const MatrixTerm& diagonals, const MatrixTerm& first, const MatrixTerm& primes) {
  return primitive<Condition>("has_every_order", diagonals, first, primes);
}

}  // namespace polymat::proofs
