#pragma once

// The language of checks. A term is a matrix of polynomials, a count or a condition. A polynomial is a 1x1 matrix, an
// ideal is a column, and rows span a module. Each primitive has an entry of its name in export/spellings/.

#include "matrix/matrix.hpp"

namespace polymat::proofs {

struct Node;
using NodePtr = std::shared_ptr<const Node>;

struct Node {
  /// A primitive, or else "name", "matrix", "integer" or "integers".
  std::string operation;
  /// A name has its definition here.
  std::vector<NodePtr> arguments = {};
  /// The wanted name, or the digits of an integer.
  std::string text = {};
  std::optional<Matrix> matrix = {};
};

struct MatrixTerm {
  NodePtr node;
};
struct Condition {
  NodePtr node;
};
struct Count {
  NodePtr node;
};
struct Counts {
  NodePtr node;
};

NodePtr node_of(const char* operation, std::vector<NodePtr> arguments);
template <class Term, class... Arguments>
Term primitive(const char* operation, const Arguments&... arguments) {
  return {node_of(operation, {arguments.node...})};
}

MatrixTerm literal(const Matrix& A);
MatrixTerm literal(const Polynomial& p);
Count count(std::size_t n);
Counts counts(const std::vector<long>& all);

// Arithmetic. Indices start at 0, and a variable goes by its place in the ring.

MatrixTerm operator*(const MatrixTerm& A, const MatrixTerm& B);
MatrixTerm operator+(const MatrixTerm& A, const MatrixTerm& B);
MatrixTerm operator-(const MatrixTerm& A, const MatrixTerm& B);
MatrixTerm scaled(const MatrixTerm& p, const MatrixTerm& A);
/// The script fails unless the division is exact.
MatrixTerm divided(const MatrixTerm& A, const MatrixTerm& p);
/// Of all the entries.
MatrixTerm gcd(const MatrixTerm& A);
MatrixTerm derivative(const MatrixTerm& A, std::size_t variable);
MatrixTerm coefficient(const MatrixTerm& A, std::size_t variable, std::size_t exponent);
MatrixTerm leading_term(const MatrixTerm& p);
/// With the entries of a column for the variables.
MatrixTerm substituted(const MatrixTerm& A, const MatrixTerm& images);

// Shapes and minors.

MatrixTerm identity(std::size_t n);
MatrixTerm zeros(std::size_t rows, std::size_t cols);
MatrixTerm transposed(const MatrixTerm& A);
MatrixTerm stack(const MatrixTerm& A, const MatrixTerm& B);
/// [A, 0; 0, B], with the widths of both, which a list of no rows does not keep.
MatrixTerm block_diagonal(const MatrixTerm& A, const MatrixTerm& B, std::size_t of_A, std::size_t of_B);
MatrixTerm diagonal_part(const MatrixTerm& A);
MatrixTerm entry(const MatrixTerm& A, std::size_t i, std::size_t j);
MatrixTerm kronecker(const MatrixTerm& A, const MatrixTerm& B);
MatrixTerm rows_of(const MatrixTerm& A, const Indices& rows);
MatrixTerm columns_of(const MatrixTerm& A, const Indices& cols);
/// The same entries, read row by row.
MatrixTerm reshaped(const MatrixTerm& A, std::size_t cols);
MatrixTerm det(const MatrixTerm& A);
/// As an ideal: 1 for the order 0, and 0 past the size.
MatrixTerm minors(const MatrixTerm& A, std::size_t order);
/// The minors as a matrix. Too few rows give one row of zeros.
MatrixTerm compound(const MatrixTerm& A, std::size_t order);

// Modules. Each of these has at least one row, which may be 0.

/// The rows w with w * A = 0.
MatrixTerm kernel(const MatrixTerm& A);
/// The rows w for which w * A lies in M.
MatrixTerm preimage(const MatrixTerm& A, const MatrixTerm& M);
MatrixTerm saturation(const MatrixTerm& M, const MatrixTerm& ideal);
/// The ideal of the p for which p * N lies in M.
MatrixTerm quotient(const MatrixTerm& M, const MatrixTerm& N);
/// By a Gröbner basis.
MatrixTerm remainder(const MatrixTerm& p, const MatrixTerm& ideal);
/// The ideal, or (1) if its zeros have a codimension above the bound.
MatrixTerm unless_thin(const MatrixTerm& ideal, std::size_t bound);

// Counts and conditions.

Count height(const MatrixTerm& A);
Count width(const MatrixTerm& A);
/// The dimension of the cokernel at the origin, or a fixed multiple of that.
Count fibre(const MatrixTerm& A);
Count operator-(const Count& a, const Count& b);
Condition operator<(const Count& a, const Count& b);
Condition operator!(const Condition& a);
Condition operator&&(const Condition& a, const Condition& b);
Condition has_shape(const MatrixTerm& A, std::size_t rows, std::size_t cols);
Condition equal(const MatrixTerm& A, const MatrixTerm& B);
/// Whether the rows of N lie in M.
Condition spans(const MatrixTerm& M, const MatrixTerm& N);
/// Of every entry. To a prover it means that they vanish wherever the ideal does.
Condition in_ideal(const MatrixTerm& A, const MatrixTerm& ideal);
Condition is_irreducible(const MatrixTerm& p);
/// Whether the coefficients are rational, and their absolute values add up to less than 1.
Condition is_small(const MatrixTerm& p);
/// Whether the rows of `diagonals`, each in some order, are all that the column `first` gives when its entries trade
/// their powers of the primes.
Condition has_every_order(const MatrixTerm& diagonals, const MatrixTerm& first, const MatrixTerm& primes);

}  // namespace polymat::proofs
