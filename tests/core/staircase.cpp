#include "theory/completion/staircase.hpp"

#include "algebra/linear.hpp"
#include "algebra/membership.hpp"
#include "algebra/primeness.hpp"
#include "algebra/syzygies.hpp"
#include "support/fixtures.hpp"
#include "theory/completion/completion.hpp"
#include "theory/completion/free_basis.hpp"
#include "theory/completion/row_proper.hpp"
#include "theory/completion/spare_entry.hpp"
#include "theory/completion/state_space.hpp"
#include "theory/equivalence/smith.hpp"

using namespace polymat;

namespace {

void check_is_completion(const Matrix& H, const std::optional<Unimodular>& U) {
  REQUIRE(U);
  CHECK(U->matrix.select_rows(index_range(0, H.rows())) == H);
  CHECK((U->matrix * U->inverse).is_identity());
}

/// [z1 * I - A, B], with A and B in z2.
Matrix random_delay_system(Sampler& random, std::size_t states, std::size_t inputs, std::size_t degree,
                           bool is_sparse) {
  Matrix F(random.ring(), states, states + inputs);
  for (std::size_t i = 0; i < states; ++i) {
    for (std::size_t j = 0; j < F.cols(); ++j) {
      if (!is_sparse || random.between(0, 2) != 0) F(i, j) = random.polynomial(degree, is_sparse ? 1 : 4, 1);
    }
    F(i, i) = F(i, i) + random.z(0);
  }
  return F;
}

/// The verdict, once it is seen to be that of a Gröbner basis.
bool check_staircase(const Matrix& F, std::size_t s, Context& context) {
  INFO(F);
  const Staircase staircase(realize(F, s, context), context);
  REQUIRE(staircase.reaches_the_top() == is_zero_left_prime(F, context));
  if (staircase.reaches_the_top()) check_is_completion(F, staircase.completion(F, context));
  return staircase.reaches_the_top();
}

}  // namespace

TEST_CASE("the staircase decides delay systems as Gröbner bases do, from no states and no inputs up") {
  std::size_t verdicts[2] = {};
  for_each_trial(2, 60, [&](Sampler& random, Context& context) {
    const std::size_t states = random.between(0, random.ring().field().is_prime_field() ? 5 : 3);
    const std::size_t inputs = random.between(0, 3);
    const bool is_sparse = !random.ring().field().is_prime_field() || random.between(0, 2) != 0;
    ++verdicts[check_staircase(random_delay_system(random, states, inputs, is_sparse ? 2 : 1, is_sparse), 0, context)];
  });
  CHECK(verdicts[false] >= 50);
  CHECK(verdicts[true] >= 50);
}

TEST_CASE("inputs that are of no use alone are mixed") {
  const std::pair<const char*, const char*> cases[] = {
      // By constants, and in the second case by a Bezout identity, since the columns of B are dependent.
      {"QQ[s, d]", "[s, 1, d, 0; 1, s, 0, d - 1]"},
      {"QQ[s, d]", "[s, 0, d^2, d + 1; 1, s, 0, 0]"},
      // The columns of B and their sum vanish at 0, at 1, and at the roots of d^2 + d + 1.
      {"GF(2)[s, d]", "[s, 0, d, d^2 + 1; 1, s, 0, d^3 + 1]"},
      {"GF(2)[s, d]", "[s, 0, 0, 0, d^2 + d, d^2 + d + 1; 1, s, 0, 0, 0, 0; 0, 1, s, 0, 0, 0]"}};
  for (const auto& [ring, text] : cases) {
    Context context;
    CHECK(check_staircase(matrix(ring_of(ring), text), 0, context));
  }
}

TEST_CASE("any matrix that is made row proper is decided and completed") {
  std::size_t changed = 0;
  std::size_t completed = 0;
  for_each_trial(2, 60, [&](Sampler& random, Context& context) {
    const std::size_t rows = random.between(1, random.ring().field().is_prime_field() ? 3 : 2);
    const Matrix H = random.sparse_matrix(rows, rows + random.between(1, 3), 2);
    INFO(H);
    for (const std::size_t s : {0U, 1U}) {
      const auto proper = make_row_proper(H, s, context);
      if (!proper) continue;
      REQUIRE(is_row_proper(proper->matrix(), s, context));
      changed += proper->matrix() == H ? 0U : 1U;
      check_staircase(proper->matrix(), s, context);
    }
    CHECK(is_zlp(H, context) == is_zero_left_prime(H, context));
    if (const auto U = complete_by_staircase(H, context)) {
      check_is_completion(H, U);
      ++completed;
    }
  });
  CHECK(changed >= 20);
  CHECK(completed >= 50);
}

TEST_CASE("the usual models of two-dimensional systems have a state-space form") {
  const Ring ring = ring_of("QQ[x, y]");
  for (const char* text :
       {// Roesser's, and the two of Fornasini and Marchesini, of which the second needs a shear.
        "[x - 1, 2, 3, 1, 0; 1, x, -1, 2, 1; 2, 1, y + 1, 1, 3]",
        "[1 - x - 2*y, x + y, x, y; 3*x, 1 + x - y, 2*y, x + y]", "[x*y + x + 1, y + 2, 1, x; x - y, x*y + 3, y, 2]",
        // A monic block, beside columns of higher degree.
        "[x + y, 1, x^3*y + 1, y^2*x^2; y, x - 1, x^3*y^2, y^3*x^2 + 1]"}) {
    Context context;
    const Matrix H = matrix(ring, text);
    INFO(H);
    check_is_completion(H, complete_by_staircase(H, context));
  }
}

TEST_CASE("a row that no shear over its field makes row proper is completed all the same") {
  const Matrix H = matrix(ring_of("GF(2)[x, y]"), "[x^2*y + x*y^2 + 1, (x^2*y + x*y^2)*x, (x^2*y + x*y^2)*y]");
  Context context;
  CHECK_FALSE(complete_by_staircase(H, context));
  check_is_completion(H, complete(H, context).U);
}

TEST_CASE("dense delay systems have flat outputs of low degree, Smith forms, and kernels with a basis") {
  for_each_trial(
      2, 2,
      [](Sampler& random, Context& context) {
        const Matrix F = random_delay_system(random, 5, 3, 1, false);
        INFO(F);
        const auto U = complete(F, context).U;
        REQUIRE(U.has_value() == is_zero_left_prime(F, context));
        if (!U) return random.skip_trial();
        check_is_completion(F, U);
        // The sum of the degrees of B, A * B, ..., A^4 * B, which bounds those of any choice of V.
        CHECK(U->matrix.degree() <= 15);
        CHECK(U->matrix.select_rows({5, 6, 7}).variables() == Indices{1});

        Matrix G = Matrix::identity(F.ring(), 5);
        G(0, 0) = random.z(0) - random.z(1) * random.z(1);
        G(1, 0) = random.z(1);
        for (const Matrix& A : {G * F, (G * F).transposed()}) {
          const auto smith = smith_form(A, context).decomposition;
          REQUIRE(smith);
          CHECK(smith->U * smith->D * smith->V == A);
          CHECK(are_associates(smith->D(4, 4), G(0, 0)));
        }
        const Matrix generators = syzygies(F.transposed(), context);
        const Matrix basis = free_basis(generators, context).value();
        CHECK(basis.rows() == 3);
        CHECK((F * basis.transposed()).is_zero());
        CHECK(determinant(U->matrix.select_rows({5, 6, 7}) * basis.transposed(), context).is_unit());
      },
      [](const Field& field) { return field.is_prime_field() && field.characteristic != 2; });
}

TEST_CASE("the staircase in four variables keeps van den Essen's row small") {
  const Matrix H = matrix(ring_of("QQ[x, y, z, t]"), "[2*t*x*z + t*y^2 + 1, 2*t*x*y + t^2, t*x^2]");
  Context context;
  const auto U = complete(H, context).U;
  check_is_completion(H, U);
  CHECK(U->matrix.degree() <= 8);
  CHECK(U->inverse.degree() <= 8);
}

TEST_CASE("a row is completed by a spare entry exactly if it has one") {
  std::size_t completed = 0;
  for_each_trial(2, 12, [&](Sampler& random, Context& context) {
    const Matrix row = random.matrix(1, 4, 2, 3);
    INFO(row);
    bool has_one = false;
    for (std::size_t j = 0; j < 4; ++j) has_one |= is_zero_left_prime(row.select_columns(complement({j}, 4)), context);
    const auto U = complete_with_spare_entry(row, context);
    REQUIRE(U.has_value() == has_one);
    if (U) check_is_completion(row, U);
    completed += U ? 1U : 0U;
  });
  CHECK(completed >= 20);
}
