#include "matrix/checks.hpp"

#include "algebra/assumptions.hpp"
#include "algebra/checked_determinant.hpp"
#include "base/errors.hpp"
#include "support/fixtures.hpp"

using namespace polymat;

TEST_CASE("the check at a point passes a product, and fails it for one wrong term") {
  const auto property = [](Sampler& random, Context& context) {
    const Matrix A = random.matrix(2, 3, 3).map([&](const Polynomial& p) { return p / random.unit(); });
    const Matrix B = random.sparse_matrix(3, 2, 3);
    Matrix C = A * B;
    CHECK(agree_at_a_point({A, B}, C));
    const Polynomial det = laplace_determinant(C);
    CHECK(is_determinant_at_a_point(C, det));

    const Polynomial error = random.unit() * power(random.z(0), random.between(0, 3));
    CHECK_FALSE(is_determinant_at_a_point(C, det + error));
    Polynomial& entry = C(random.between(0, 1), random.between(0, 1));
    entry = entry + error;
    CHECK_FALSE(agree_at_a_point({A, B}, C));
    CHECK_THROWS_AS(check_product({A, B}, C, "A * B = C", context), CheckFailed);
  };
  for_each_trial(2, 10, property);
  for_each_drawn_field(2, 4, property);
}

TEST_CASE("the check at a point sees an error that is 0 at every point of a small field") {
  for (const auto& [field, error] : {std::pair("GF(2)", "x^2 + x"), {"GF(3)", "x^3 - x"}, {"GF(4)", "x^4 + x"}}) {
    const Ring ring = ring_of(std::string(field) + "[x]");
    const Matrix A = matrix(ring, "[x + 1]");
    CHECK_FALSE(agree_at_a_point({A, A}, A * A + matrix(ring, "[" + std::string(error) + "]")));
  }
}

TEST_CASE("the check at a point takes negative powers, and passes over a prime that divides a denominator") {
  for (const char* declaration : {"QQ(a, sqrt(2))[x, y] laurent", "GF(9)[x, y] laurent"}) {
    const Ring ring = ring_of(declaration);
    // The first prime that is tried is 2^60 - 93.
    const Matrix A = matrix(ring, "[1/x + y/(2^60 - 93), 1/(x*y^20)]");
    const Matrix B = matrix(ring, "[x^2 + 1/y; y - 1/x^3]");
    CHECK(agree_at_a_point({A, B}, A * B));
    CHECK_FALSE(agree_at_a_point({A, B}, polynomial(ring, "x") * A * B));
  }
}

TEST_CASE("the check at a point takes the steps of a ladder in their order") {
  const Ring ring = ring_of("QQ[x, y]");
  const AddMultiple upper{0, 1, polynomial(ring, "x")};
  const AddMultiple lower{1, 0, polynomial(ring, "y")};
  const Polynomials diagonal = matrix(ring, "[2, 3]").entries();
  const Matrix product = matrix(ring, "[1, x; 0, 1]*[1, 0; y, 1]*diag(2, 3)");
  CHECK(agree_at_a_point({upper, lower}, diagonal, product));
  CHECK_FALSE(agree_at_a_point({lower, upper}, diagonal, product));
}

TEST_CASE("a checked product is assumed to be defined") {
  const Ring ring = ring_of("QQ(a)[x]");
  const Polynomial a = Polynomial::named(ring, 1);
  const Matrix A = Matrix::from_row(ring, {Polynomial::variable(ring, 0) / a});
  const Matrix B = Matrix::from_row(ring, {a});
  Context context;
  check_product({A, B}, A * B, "A * B = C", context);
  CHECK(conditions_of(context.take_assumptions(), context).nonzero == Polynomials{a});
}
