#include <cmath>

#include "algebra/linear.hpp"
#include "engines/linear/blocks.hpp"
#include "engines/linear/elimination.hpp"
#include "engines/linear/expansion.hpp"
#include "engines/linear/interpolation.hpp"
#include "ring/flint_polynomial.hpp"
#include "support/fixtures.hpp"

using namespace polymat;

namespace {

MatrixFraction cramer_by_definition(const Matrix& A, const Matrix& B) {
  Matrix X(A.ring(), B.rows(), B.cols());
  for (std::size_t j = 0; j < X.rows(); ++j) {
    for (std::size_t k = 0; k < X.cols(); ++k) {
      Indices cols = index_range(0, A.cols());
      cols[j] = A.cols() + k;
      X(j, k) = laplace_determinant(beside(A, B).select_columns(cols));
    }
  }
  return {X, laplace_determinant(A)};
}

void check_every_method(const Matrix& A, const Matrix& B, const MatrixFraction& expected, Context& context) {
  INFO(A, B);
  const auto check = [&](const MatrixFraction& found) {
    CHECK(found.numerator == expected.numerator);
    CHECK(found.denominator == expected.denominator);
  };
  CHECK(determinant(A, context) == expected.denominator);
  check(cramer(A, B, context));
  const Matrix system = beside(A, B);
  Expansion expansion(system, B.cols());
  while (!expansion.is_done()) expansion.step(context);
  check(expansion.cramer());
  Elimination elimination(system, B.cols());
  while (elimination.step(context)) {
  }
  check(elimination.cramer());
  const auto is_whole = [](const Polynomial& p) { return p.denominator().is_one() && !p.is_laurent(); };
  if (A.rows() > 0 && std::ranges::all_of(system.entries(), is_whole)) check(Interpolation(system).cramer(context));
}

void check_every_method(const Matrix& A, const Matrix& B, Context& context) {
  check_every_method(A, B, cramer_by_definition(A, B), context);
}

}  // namespace

TEST_CASE("every method follows Cramer's rule, from size 0 up") {
  for_each_trial(2, 20, [](Sampler& random, Context& context) {
    const std::size_t n = random.between(0, 4);
    const Matrix A = random.between(0, 1) == 0 ? random.matrix(n, n, 2, 2) : random.sparse_matrix(n, n, 2);
    check_every_method(A, random.sparse_matrix(n, random.between(0, 2), 2), context);
  });
}

TEST_CASE("every method finds the adjugate of a singular or a homogeneous matrix") {
  for_each_trial(3, 6, [](Sampler& random, Context& context) {
    const std::size_t n = random.between(2, 3);
    const std::size_t inner = n - random.between(1, 2);
    const Matrix one = Matrix::identity(random.ring(), n);
    check_every_method(random.sparse_matrix(n, inner, 1) * random.sparse_matrix(inner, n, 1), one, context);
    Matrix graded = random.matrix(n, n, 2, 8);
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < n; ++j)
        graded(i, j) = homogeneous_part(graded(i, j), static_cast<long>(i % 2 + j % 2));
    }
    check_every_method(graded, one, context);
  });
}

TEST_CASE("the methods agree on larger sparse matrices") {
  const auto property = [](Sampler& random, Context& context) {
    const std::size_t n = random.between(6, 9);
    const Matrix A = random.sparse_matrix(n, n, 1).map(
        [&](const Polynomial& p) { return random.between(0, 1) == 0 ? p : Polynomial(p.ring()); });
    const Matrix B = random.sparse_matrix(n, 1, 1);
    const MatrixFraction found = cramer(A, B, context);
    CHECK(A * found.numerator == found.denominator * B);
    check_every_method(A, B, found, context);
  };
  for_each_trial(2, 10, property, prime_fields);
}

TEST_CASE("Cramer's rule with large numbers, denominators and negative powers") {
  Context context;
  context.threads = 2;
  for (const auto& [ring, text] : {
           std::pair("QQ[x, y]", "[2^70*x/3 - y, -2^61, 1/7; 2^61*y, 2^61*x + 1, x*y; 5^40, y^130, -2^61*x]"),
           {"GF(18446744073709551557)[x, y]",
            "[-x - 2*y - 3, -5*x - y, -1; -y - 7, -x - 1, -x - y; -2, -y - x, -x - 3]"},
           {"QQ(a, b)[x]", "[x/a, 1/(a + b), b; x^2/(a - b), a*x, 1/a; 1, x/(a + b), x + b]"},
           {"QQ[x, y] laurent", "[x^-1 + y, 2, y^-2; x, x*y^-1, 0; 1, x^-3, x + y]"},
           {"QQ[x]", "[2, 3, 5; 7, 1/2, 0; 1, 1, 4]"},
       }) {
    const Matrix A = matrix(ring_of(ring), text);
    check_every_method(A, Matrix::identity(A.ring(), A.rows()), context);
  }
}

TEST_CASE("a permuted block triangular matrix is split") {
  const Ring ring = ring_of("QQ[x, y]");
  const auto form = block_triangular_form(matrix(ring, "[0, x, 0, y; 1, x, 2, 0; 0, y, 0, 1; 0, 1, x, 0]"));
  REQUIRE(form);
  CHECK(form->blocks.size() == 3);
  CHECK_FALSE(block_triangular_form(matrix(ring, "[x, y, 1; 0, 0, x; 0, 0, y]")));
}

TEST_CASE("a sum of products is the sum of the products") {
  for_each_trial(9, 12, [](Sampler& random, Context& /*context*/) {
    Polynomials a;
    Polynomials b;
    Polynomial expected(random.ring());
    // These powers bring exponents and coefficients to the ends of their words.
    const Polynomial large =
        power(random.z(0), 40 * random.between(0, 3)) * power(Polynomial(random.ring(), 7), 10 * random.between(0, 3));
    for (std::size_t k = random.between(0, 5); k > 0; --k) {
      a.push_back(random.polynomial(2, 4) * large / random.unit());
      b.push_back(random.polynomial(3, 20) * (k % 2 == 0 ? large : random.unit()) + random.unit());
      expected = expected + a.back() * b.back();
    }
    CHECK(dot(random.ring(), a, b) == expected);
  });
}

TEST_CASE("a result does not rest on the equal ring of an operand") {
  const Ring ring = ring_of("QQ(a)[x, y]");
  const Ring twin = ring_of("QQ(a)[x, y]");
  const Polynomial x = Polynomial::variable(twin, 0);
  const Polynomial fraction = x / Polynomial::named(twin, 2);
  const Polynomials factors{x, Polynomial::variable(twin, 1)};
  CHECK(&dot(ring, factors, factors).flint().context() == &ring.flint());
  CHECK(&(Polynomial::variable(ring, 1) * fraction).flint_denominator()->context() == &ring.flint());
}
