#include "laurent/laurent.hpp"

#include "support/fixtures.hpp"

using namespace polymat;

namespace {

/// Monomials between the mixing steps make a matrix that is unimodular only where they are units.
Matrix laurent_unimodular(Sampler& random, std::size_t size) {
  Matrix U = Matrix::identity(random.ring(), size);
  for (std::size_t step = 0; step < 2; ++step) {
    Matrix shift = Matrix::identity(random.ring(), size);
    for (std::size_t i = 0; i < size; ++i) shift(i, i) = power(random.z(random.between(0, 1)), random.between(0, 1));
    U = random.unimodular(size, 2).matrix * shift * U;
  }
  return U;
}

}  // namespace

TEST_CASE("rows of a Laurent unimodular matrix are completed") {
  for_each_trial(2, 10, [](Sampler& random, Context& context) {
    const std::size_t size = random.between(2, 4);
    const Matrix H = laurent_unimodular(random, size).select_rows(index_range(0, random.between(1, size - 1)));
    INFO(H);
    const auto [judgement, completion] = laurent::complete({H, random.z(0)}, context);
    REQUIRE(judgement.verdict == Verdict::yes);
    const auto& [U, unit] = completion->first;
    CHECK(random.z(0) * U.select_rows(index_range(0, H.rows())) == unit * H);
    CHECK(laplace_determinant(U) == power(unit, size));
  });
}

TEST_CASE("a common zero counts only off the axes") {
  Context context;
  const Ring ring = ring_of("QQ[x, y]");
  const auto verdict = [&](const char* row) {
    return laurent::complete({matrix(ring, row), Polynomial(ring, 1)}, context).judgement.verdict;
  };
  CHECK(verdict("[x + y, x - y]") == Verdict::yes);
  CHECK(verdict("[x - 1, x + y - 1, y^2 + x - 1]") == Verdict::yes);
  CHECK(verdict("[x - 1, y - 1]") == Verdict::no);
}

TEST_CASE("Laurent combinations are found") {
  for_each_trial(2, 10, [](Sampler& random, Context& context) {
    const Matrix B = random.matrix(2, 2, 1);
    const Matrix A = laurent_unimodular(random, 2) * B;
    const auto X = laurent::lift(A, B, context);
    REQUIRE(X);
    CHECK(laurent::is_unit(X->denominator));
    CHECK(X->numerator * A == X->denominator * B);
  });
}
