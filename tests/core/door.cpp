// What a ring is refused, and what stands aside for it.

#include "algebra/groebner.hpp"
#include "algebra/image_modulo_prime.hpp"
#include "algebra/one_variable.hpp"
#include "algebra/rings.hpp"
#include "base/errors.hpp"
#include "support/fixtures.hpp"

using namespace polymat;

TEST_CASE("a ring is refused what it lacks") {
  const Ring ring = Ring::laurent(Field::rationals(), {"z"});
  const Matrix A = matrix(ring, "[z + 1, z^2; z, 1]");
  Context context;
  CHECK_THROWS_WITH_AS(GroebnerBasis{A}, "this needs a monomial order, and a Laurent ring has none", MathError);
  CHECK_THROWS_WITH_AS(popov_form(A, context), "the Popov form needs a monomial order, and a Laurent ring has none",
                       MathError);
  CHECK_THROWS_AS(popov_basis(A, context), MathError);
  CHECK_THROWS_WITH_AS(require(ring, Need::origin), "this needs an origin, and a Laurent ring has none", MathError);
  const Matrix P = cleared(A);
  CHECK(popov_form(P, context).P == popov_basis(P, context));
}

TEST_CASE("a shortcut stands aside for a ring that lacks what it needs") {
  const Ring ring = Ring::laurent(Field::rationals(), {"x", "y"});
  const Matrix A = matrix(ring, "[x, y; x^2, x*y]");
  CHECK_FALSE(grading_of(A));
  CHECK_FALSE(image_modulo_prime(A));
  CHECK(grading_of(cleared(A)));
  CHECK(image_modulo_prime(cleared(A)));
}

TEST_CASE("the reductions of Laurent matrices leave polynomial ones alone") {
  for_each_trial(2, 3, [](Sampler& random, Context& context) {
    const Matrix A = random.z(0) * random.matrix(2, 3, 2);
    const auto [rows, core, columns] = without_monomial_contents(A);
    CHECK(core == A);
    CHECK(Matrix::diagonal(A.ring(), rows) * core * Matrix::diagonal(A.ring(), columns) == A);
    CHECK(row_cores(A) == A);
    CHECK(polynomial_rows(A, context) == A);
    CHECK(with_inverses_adjoined(A) == A);
  });
}
