#include "algebra/linear.hpp"
#include "algebra/minors.hpp"
#include "algebra/unmixing.hpp"
#include "matrix/simplify.hpp"
#include "ring/divisibility.hpp"
#include "support/fixtures.hpp"

using namespace polymat;

namespace {

void check_minors_against_the_definition(const Matrix& A, Context& context) {
  INFO(A);
  std::size_t largest_nonzero_order = 0;
  for (std::size_t order = 0; order <= std::min(A.rows(), A.cols()) + 1; ++order) {
    Polynomials expected;
    for (const Indices& rows : subsets(A.rows(), order)) {
      for (const Indices& cols : subsets(A.cols(), order))
        expected.push_back(laplace_determinant(A.submatrix(rows, cols)));
    }
    CHECK(minors(A, order, context) == expected);
    CHECK(minor_gcd(A, order, context) == gcd(A.ring(), expected));
    if (!gcd(A.ring(), expected).is_zero()) largest_nonzero_order = order;
  }
  CHECK(rank(A, context) == largest_nonzero_order);
}

}  // namespace

TEST_CASE("determinants and inverses, from size 0 up") {
  for_each_trial(3, 10, [](Sampler& random, Context& context) {
    const std::size_t n = random.between(0, 5);
    const Matrix A = random.matrix(n, n, 1, 2);
    CHECK(determinant(A, context) == laplace_determinant(A));
    if (laplace_determinant(A).is_zero()) return random.skip_trial();
    const Matrix X = random.matrix(n, 2, 1);
    CHECK(*left_quotient(A, A * X, context) == X);
  });
}

TEST_CASE("minors, their gcds and the rank") {
  for_each_trial(3, 10, [](Sampler& random, Context& context) {
    const std::size_t inner = random.between(1, 3);
    const Matrix left = random.matrix(random.between(1, 4), inner, 1, 2);
    const Matrix middle = random.matrix(inner, inner, 1, 2);
    check_minors_against_the_definition(left * middle * random.matrix(inner, random.between(1, 4), 1, 2), context);
  });
  Context context;
  for (const Matrix& A : awkward_matrices(ring_of("QQ[z1, z2, z3]"))) check_minors_against_the_definition(A, context);
}

TEST_CASE("the rank is right where every point of the field hides it") {
  Context context;
  CHECK(rank(matrix(ring_of("GF(2)[x]"), "[x^2 + x, 0; 0, x^2 + x]"), context) == 2);
}

TEST_CASE("column reduced minors do not depend on the columns") {
  for_each_trial(3, 10, [](Sampler& random, Context& context) {
    const Matrix A = random.matrix(3, 2, 1);
    const Matrix B = random.matrix(2, 4, 1);
    if (rank(A * B, context) < 2) return random.skip_trial();
    CHECK(column_reduced_minors(A * B, context) == column_reduced_minors(A, context));
  });
}

TEST_CASE("recorded operations reproduce a simplification") {
  for_each_trial(3, 10, [](Sampler& random, Context& context) {
    const Matrix A = random.mixed(block_diagonal(Matrix::identity(random.ring(), 2), random.matrix(1, 2, 1)), 4);
    for (const Effort effort : {Effort::none, Effort::pivots, Effort::pairs, Effort::degrees, Effort::bases}) {
      Transformed work(A);
      const std::size_t units = split_off_units(work, effort, context);
      const Unimodular L = work.left().multiplied_out(A.ring(), A.rows(), context);
      const Unimodular R = work.right().multiplied_out(A.ring(), A.cols(), context);
      CHECK(L.matrix * A * R.matrix.transposed() ==
            block_diagonal(Matrix::identity(A.ring(), units), lower_right(work.matrix(), units)));
      CHECK((L.matrix * L.inverse).is_identity());
      CHECK((R.matrix * R.inverse).is_identity());
    }
  });
}

TEST_CASE("a budget ends the inner attempt, and an outer one ends both") {
  Context context;
  const auto spend = [&](std::uint64_t work) { return [&context, work] { return context.spend(work), true; }; };
  CHECK(context.within_budget(10, spend(5)));
  CHECK_FALSE(context.within_budget(10, spend(11)));
  CHECK_FALSE(context.within_budget(10, [&] { return context.within_budget(100, spend(50)).has_value(); }));
}

TEST_CASE("the gcd of the minors of a large product, and its exponents, are those of the listed minors") {
  std::size_t large = 0;
  const auto property = [&](Sampler& random, Context& context) {
    Matrix G = random.matrix(3, 3, 1, 6);
    const Polynomial prime = random.z(0) + random.z(1) + random.unit();
    for (std::size_t i = random.between(0, 2); i-- > 0;) G.set_row(i, (prime * G.select_rows({i})).entries());
    Matrix rest = random.matrix(3, random.between(3, 6), 2, 12);
    for (std::size_t i = 0; i < 3; ++i) rest(i, 0) = prime * random.polynomial(1, 4);
    const Matrix F = G * rest;
    INFO(F);
    const Polynomial listed = gcd(F.ring(), minors(F, 3, context));
    if (listed.is_zero()) return random.skip_trial();
    large += static_cast<std::size_t>(is_large_and_unmixed(F, context));
    CHECK(minor_gcd(F, 3, context) == listed);
    CHECK(minor_gcd(F.transposed(), 3, context) == listed);
    for (const PrimePower& part : factor(listed * prime).powers) {
      const std::vector<unsigned long> exponents = local_exponents(F, {part}, 3, context).front();
      CHECK(exponents.at(0) + exponents.at(1) + exponents.at(2) == multiplicity(part.prime, listed));
    }
  };
  for_each_trial(2, 12, property, prime_fields);
  CHECK(large >= 12);
}
