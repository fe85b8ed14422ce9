#include "theory/equivalence/smith.hpp"

#include "algebra/linear.hpp"
#include "algebra/minors.hpp"
#include "algebra/one_variable.hpp"
#include "algebra/primeness.hpp"
#include "ring/divisibility.hpp"
#include "support/fixtures.hpp"
#include "theory/equivalence/adapted_basis.hpp"
#include "theory/equivalence/diagonal.hpp"
#include "theory/equivalence/pair.hpp"
#include "theory/equivalence/summands.hpp"
#include "theory/equivalence/triangular.hpp"

using namespace polymat;

namespace {

Matrix monic(const Matrix& D) { return D.map(std::mem_fn(&Polynomial::monic)); }

Polynomials primes_of(const Matrix& A) {
  Polynomials primes;
  for (const PrimePower& part : factor(laplace_determinant(A)).powers) primes.push_back(part.prime);
  return primes;
}

}  // namespace

TEST_CASE("a mixed Smith form is recovered, whatever its kind") {
  for_each_trial(3, 4, [](Sampler& random, Context& context) {
    for (const char* text : {"diag(1, z1 - z2*z3, (z1 - z2*z3)^3)", "diag(1, z1^2 + z1 + 1, (z1^2 + z1 + 1)^2*z1)",
                             "diag(z2, z2*(z1*z2 + z3^2))", "[diag(1, z1, 0), zeros(3, 1)]",
                             "[diag(1, z1*(z2 - z1^2)); 0, 0]", "diag(1, z1 - z2, (z1 - z2)*(z2 - z3)*z3)"}) {
      const Matrix D = matrix(random.ring(), text);
      const Matrix F = random.mixed(D, 4);
      INFO(F);
      const Equivalence result = smith_form(F, context);
      REQUIRE(result.decomposition);
      CHECK(result.decomposition->D == monic(D));
      CHECK(result.decomposition->U * monic(D) * result.decomposition->V == F);
    }
  });
}

TEST_CASE("at one prime, an adapted basis is built without any search") {
  for_each_trial(3, 3, [](Sampler& random, Context& context) {
    // Cohn's matrix, with z1 in it, is no product of elementary matrices even modulo the primes.
    for (const char* text : {"[1 + z1*z2*z3, z2^2; -z1^2*z3^2, 1 - z1*z2*z3] * diag(1, z1^2 + z1 + 1)",
                             "diag(1, z1 - z2*z3, (z1 - z2*z3)^3)"}) {
      const Matrix D = matrix(random.ring(), text);
      const Matrix A = random.mixed(D, D.rows() - 1);
      if (primes_of(A).size() > 1) continue;
      INFO(A);
      const Unimodular U = adapted_basis(A, primes_of(A).front(), context);
      CHECK((U.matrix * U.inverse).is_identity());
      Polynomial extracted(A.ring(), 1);
      for (std::size_t i = 0; i < A.rows(); ++i) extracted = extracted * gcd(A.ring(), (U.matrix * A).row(i));
      CHECK(extracted.monic() == laplace_determinant(A).monic());
    }
  });
}

TEST_CASE("at triangular primes, a unit pivot is built without any search") {
  for_each_trial(3, 3, [](Sampler& random, Context& context) {
    for (const char* text :
         {"[1 + z1*z2*z3, z2^2; -z1^2*z3^2, 1 - z1*z2*z3] * diag(1, z1^2*(z1 + 1))",
          "diag(1, z1^2 + z1 + 1, z1*(z1^2 + z1 + 1)^2)", "diag(1, z2 - z1^2, (z2 - z1^2)*(z3 - z1*z2))",
          "diag(1, z1*(z1 + 1), z1*(z1 + 1)*z2)", "diag(1, z2, z2^2*z3*(z1^2 + z1 + 1)*z1)",
          "diag(1, 1, (z1 - z3^2)*(z3^2 + z3 + 1)*z2)", "diag(1, z1*(z1 + 1)*z2*z3)"}) {
      const Matrix D = matrix(random.ring(), text);
      const Matrix A = random.mixed(D, D.rows());
      INFO(A);
      REQUIRE(are_triangular(primes_of(A)));
      CHECK(is_zero_left_prime(row_with_unimodular_image(A, primes_of(A), context) * A, context));
    }
    CHECK_FALSE(are_triangular(primes_of(matrix(random.ring(), "[z1*z2*(z1 + z2 + 1)]"))));
  });
}

TEST_CASE("in one variable every matrix has its Smith and Hermite forms") {
  for_each_trial(1, 10, [](Sampler& random, Context& context) {
    const std::size_t inner = random.between(1, 4);
    const Matrix left = random.matrix(random.between(1, 4), inner, 2);
    const Matrix F = left * random.matrix(inner, random.between(1, 4), 2);
    INFO(F);
    const Equivalence result = smith_form(F, context);
    REQUIRE(result.decomposition);
    Polynomial product(F.ring(), 1);
    for (std::size_t i = 0; i < std::min(F.rows(), F.cols()); ++i) {
      product = product * result.decomposition->D(i, i);
      CHECK(product == minor_gcd(F, i + 1, context).monic());
    }
    const auto [H, U] = hermite_form(F, context);
    CHECK(U * F == H);
    CHECK(H.without_zero_rows().rows() == rank(F, context));
    CHECK(hermite_form(random.unimodular(F.rows(), 4).matrix * F, context).H == H);
  });
}

TEST_CASE("a mixed diagonal that is no Smith form is recovered") {
  for_each_trial(3, 4, [](Sampler& random, Context& context) {
    for (const char* text :
         {"diag(z1, z2, 1)", "diag(z1^2*z2, z1*z2^2)", "diag(z1*z2 + z3^2, z3, 0)", "diag(z1, z2, z1*z3)"}) {
      const Matrix D = matrix(random.ring(), text);
      const Matrix F = random.mixed(D, 4);
      INFO(F);
      CHECK(smith_form(F, context).finding.verdict == Verdict::no);
      const Equivalence result = diagonalize(F, context);
      REQUIRE(result.decomposition);
      CHECK(result.decomposition->D.is_diagonal());
      CHECK(equivalent(F, random.mixed(D, 2), context).finding.verdict == Verdict::yes);
    }
  });
}

TEST_CASE("a diagonal is found when it has fewer units than the matrix has unit pivots") {
  for_each_trial(2, 10, [](Sampler& random, Context& context) {
    const Polynomial one(random.ring(), 1);
    const Polynomial a = power(random.z(0), random.between(1, 2));
    const Polynomial b = random.z(1);
    Polynomials diagonal{a, b, one - a - b};
    const Polynomials others{one, a, a * b, Polynomial(random.ring())};
    if (const std::size_t k = random.between(0, others.size()); k < others.size()) diagonal.push_back(others[k]);
    Matrix U = Matrix::identity(random.ring(), diagonal.size());
    U(0, 1) = U(0, 2) = one;
    const Matrix F = random.mixed(U * Matrix::diagonal(random.ring(), diagonal) * U.transposed(), 1);
    INFO(F);
    const Verdict verdict = diagonalize(F, context).finding.verdict;
    CHECK(verdict != Verdict::no);
    if (diagonal.size() == 3) CHECK(verdict == Verdict::yes);
  });
}

TEST_CASE("obstructions to a diagonal survive mixing") {
  for_each_trial(3, 4, [](Sampler& random, Context& context) {
    for (const char* text :
         {"[z1, z2; 0, z1]", "[z1, z2]", "[z1, z3; 0, z2]", "[z1, z2; z3, z1]", "diag([z1, z2; 0, z1], z2, z1)"}) {
      const Matrix F = random.mixed(block_diagonal(matrix(random.ring(), text), Matrix::identity(random.ring(), 1)), 3);
      INFO(F);
      CHECK(diagonalize(F, context).finding.verdict == Verdict::no);
    }
  });
}

TEST_CASE("the pairing refutes a diagonal with the right ideals of minors") {
  const Ring ring = ring_of("QQ[x, y]");
  Context context;
  const Matrix F = matrix(ring, "diag([x, y; 0, x], x, y)");
  CHECK(split_into(F, matrix(ring, "[x, x, x, y]").entries(), context).obstruction);
}

TEST_CASE("two mixings of one matrix are never told apart, and a matrix is told from its transpose") {
  std::size_t trials = 0;
  std::size_t found = 0;
  for_each_trial(3, 8, [&](Sampler& random, Context& context) {
    const Matrix M = random.matrix(2, random.between(2, 3), 1, 2);
    const Matrix A = random.mixed(M, 3);
    const Matrix B = random.mixed(M, 3);
    INFO(A, B);
    const Equivalence result = equivalent(A, B, context);
    CHECK(result.finding.verdict != Verdict::no);
    ++trials;
    if (!result.decomposition) return;
    ++found;
    CHECK(result.decomposition->U * B * result.decomposition->V == A);
  });
  CHECK(10 * found >= 9 * trials);
  const Matrix A = matrix(ring_of("QQ[x, y]"), "[x, y; 0, 0]");
  Context context;
  CHECK(equivalent(A, A.transposed(), context).finding.verdict == Verdict::no);
}
