#include "theory/elementary/elementary.hpp"

#include "applications/filters/polyphase.hpp"
#include "ring/substitution.hpp"
#include "support/fixtures.hpp"
#include "theory/elementary/reduction.hpp"

using namespace polymat;

namespace {

Matrix product_of_steps(Sampler& random, const Ring& ring, std::size_t size, std::size_t steps) {
  Matrix F = Matrix::identity(ring, size);
  for (std::size_t k = 0; k < steps; ++k) {
    Matrix E = Matrix::identity(ring, size);
    const Polynomial delay = ring.is_laurent() ? Polynomial::variable(ring, 0) : Polynomial(ring, 1);
    E(k % size, (k + 1) % size) = transfer(random.polynomial(2, 2), ring) / delay;
    F = F * E;
  }
  return F;
}

Ring laurent_like(const Ring& ring) { return Ring::laurent(ring.field(), ring.variables()); }

/// Cohn's matrix is the one for z1 and z2.
Matrix cohn(const Polynomial& a, const Polynomial& b) {
  const Polynomial one(a.ring(), 1);
  return Matrix::from_rows(a.ring(), 2, {{one + a * b, a * a}, {-b * b, one - a * b}});
}

Matrix padded(const Matrix& M) { return block_diagonal(M, Matrix::identity(M.ring(), 1)); }

void check_construction(const Matrix& F, Context& context) {
  INFO(F);
  context.methods.forced["ladder pivot"] = "euclid";
  CHECK(ladder_by_construction(F, context).multiplied_out(F.ring(), context) == F);
}

}  // namespace

TEST_CASE("a product of a few steps comes back in about as many") {
  for (const std::size_t variables : {1U, 2U}) {
    for_each_trial(variables, 2, [](Sampler& random, Context& context) {
      for (const Ring& ring : {random.ring(), laurent_like(random.ring())}) {
        const std::size_t steps = random.between(0, 4);
        const Matrix F = product_of_steps(random, ring, random.between(2, 3), steps);
        INFO(F);
        const auto ladder = elementary_factors(F, context).ladder;
        REQUIRE(ladder);
        Matrix product = Matrix::identity(ring, F.rows());
        for (const Matrix& E : ladder->factors()) product = product * E;
        CHECK(product * Matrix::diagonal(ring, ladder->diagonal) == F);
        CHECK(ladder->steps.size() <= steps + 2);
      }
    });
  }
}

TEST_CASE("Cohn's matrix needs a third row, however it is mixed") {
  for_each_trial(
      2, 2,
      [](Sampler& random, Context& context) {
        const Matrix F = random.mixed(matrix(random.ring(), "[1 + z1*z2, z1^2; -z2^2, 1 - z1*z2]"), 2);
        INFO(F);
        CHECK(elementary_factors(F, context).finding.verdict == Verdict::no);
        CHECK(elementary_factors(block_diagonal(F, Matrix::identity(F.ring(), 1)), context).ladder);
      },
      prime_fields);
}

TEST_CASE("the construction serves a block with no shortcut, in each kind of ring") {
  for_each_trial(2, 2, [](Sampler& random, Context& context) {
    const Polynomial a = random.z(0) + random.unit();
    const Matrix F = padded(cohn(a, random.unit() * random.z(1) + random.unit()));
    check_construction(F, context);
    check_construction(transfer(F, laurent_like(F.ring())), context);
  });
}

TEST_CASE("the construction serves random matrices without a unit, in each kind of ring") {
  for_each_trial(2, 3, [](Sampler& random, Context& context) {
    const auto linear = [&] { return random.z(random.between(0, 1)) + random.unit(); };
    const Polynomial a = random.z(0) + random.unit();
    const Polynomial b = random.z(1) + random.unit();
    const Polynomial c = linear();
    const Polynomial one(a.ring(), 1);
    const Matrix v = Matrix::from_column(a.ring(), {a, b, a + b * c});
    const Matrix F = Matrix::identity(a.ring(), 3) + v * Matrix::from_row(a.ring(), {one, c, -one});
    check_construction(F, context);
    check_construction(transfer(F, laurent_like(F.ring())), context);
  });
}

TEST_CASE("the construction serves Laurent rows that vanish on the axes") {
  const Ring ring = laurent_like(ring_of("QQ[x, y]"));
  const Polynomial x = Polynomial::variable(ring, 0);
  const Polynomial y = Polynomial::variable(ring, 1);
  const Polynomial one(ring, 1);
  Context context;
  check_construction(padded(cohn(x + y, (one + x) / y)), context);
  check_construction(padded(cohn(one + x / y, x + y * y)), context);
}

TEST_CASE("the construction shears a block whose factors hinder Euclid's algorithm at the same point") {
  const Ring ring = ring_of("GF(32003)[x, y]");
  const auto p = [&](const char* text) { return polynomial(ring, text); };
  Context context;
  check_construction(padded(cohn(p("x - y + 1"), p("y")) * cohn(p("y + 2"), p("x*y"))), context);
}

TEST_CASE("the construction serves three variables") {
  for (const char* field : {"QQ", "GF(2)", "GF(32003)"}) {
    const Ring ring = ring_of(std::string(field) + "[x, y, z]");
    const auto p = [&](const char* text) { return polynomial(ring, text); };
    Context context;
    check_construction(padded(cohn(p("x*z"), p("y"))), context);
    check_construction(padded(cohn(p("x*y + z"), p("y*z + 1"))), context);
    check_construction(matrix(ring, "identity(3) + [x; y; x + y*z] * [1, z, -1]"), context);
  }
}

TEST_CASE("with a third row, a product of Cohn's matrices takes about eight steps for each") {
  for_each_trial(2, 2, [](Sampler& random, Context& context) {
    const auto block = [&] { return cohn(random.z(0) + random.unit(), random.z(1) + random.unit()); };
    const Matrix F = padded(block() * block().transposed() * block());
    INFO(F);
    const auto ladder = elementary_factors(F, context).ladder;
    REQUIRE(ladder);
    CHECK(ladder->steps.size() <= 30);
  });
}

TEST_CASE("Cohn's matrices in different rows come apart, in each kind of ring") {
  for_each_trial(
      2, 1,
      [](Sampler& random, Context& context) {
        const auto block = [&] { return cohn(random.z(0) + random.unit(), random.z(1) + random.unit()); };
        const Matrix F = padded(block()) * block_diagonal(Matrix::identity(random.ring(), 1), block());
        INFO(F);
        for (const Ring& ring : {F.ring(), laurent_like(F.ring())}) {
          const auto ladder = elementary_factors(transfer(F, ring), context).ladder;
          REQUIRE(ladder);
          CHECK(ladder->steps.size() <= 36);
        }
      },
      prime_fields);
}

TEST_CASE("permutations and the smallest matrices have ladders") {
  const Ring ring = ring_of("QQ[x]");
  Context context;
  for (const char* text : {"zeros(0, 0)", "[3]", "[0, 2; 1, 0]", "[0, 1, 0; 0, 0, 2; 3, 0, x]"})
    CHECK(elementary_factors(matrix(ring, text), context).ladder);
  CHECK(elementary_factors(matrix(ring, "[x]"), context).finding.verdict == Verdict::no);
}

TEST_CASE("filters come back from their polyphase matrix") {
  for_each_trial(2, 3, [](Sampler& random, Context& context) {
    const Ring ring = laurent_like(random.ring());
    const Polynomial filter = transfer(random.polynomial(5, 8), ring) / monomial_of(ring, {2, 3});
    for (const auto& [M, count] :
         std::vector<std::pair<std::vector<Shift>, std::size_t>>{{{{1, 1}, {1, -1}}, 2}, {{{2, -1}, {3, 2}}, 7}}) {
      const Sampling sampling(M, context);
      CHECK(sampling.cosets().size() == count);
      CHECK(sampling.filters(sampling.polyphase(ring, {filter})).front() == filter);
    }
  });
}
