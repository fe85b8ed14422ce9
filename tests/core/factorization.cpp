#include "factorization/along_coordinate.hpp"
#include "matrix/elimination.hpp"
#include "support/fixtures.hpp"

using namespace polymat;

namespace {

Matrix powers_of(const Polynomial& h, std::size_t count, std::size_t size) {
  Polynomials diagonal(count, h);
  diagonal.resize(size, Polynomial(h.ring(), 1));
  return Matrix::diagonal(h.ring(), diagonal);
}

std::size_t corank_modulo(const Matrix& F, const Polynomial& h, Context& context) {
  return F.rows() - rank(F.map([&](const Polynomial& p) { return Coordinate::of(h)->restrict(p); }), context);
}

}  // namespace

TEST_CASE("a planted factor is found, and the image of F1 is the planted one") {
  for_each_trial(3, 20, [](Sampler& random, Context& context) {
    const std::size_t l = random.between(1, 4);
    const std::size_t r = random.between(1, l);
    const Polynomial h = random.coordinate();
    const Matrix F1 = random.matrix(l, l + random.between(0, 1), 1);
    if (corank_modulo(F1, h, context) > 0) return;
    const Matrix F = random.mixed(powers_of(h, r, l), l + 1) * F1;
    INFO(F, " wrt ", h);
    const Factorization result = factor_along(F, h, context);
    REQUIRE(result.factor);
    CHECK(*result.corank == r);
    CHECK(result.factor->G * result.factor->F1 == F);
    CHECK(laplace_determinant(result.factor->G) == power(h, r));
    CHECK(span_the_same(result.factor->F1, F1));
  });
}

TEST_CASE("a kernel with a zero is an obstruction") {
  for_each_trial(3, 10, [](Sampler& random, Context& context) {
    const Polynomial h = random.coordinate();
    const Matrix block = Matrix::from_rows(
        random.ring(), 3, {{h, Polynomial(h.ring()), random.z(1)}, {Polynomial(h.ring()), h, random.z(2)}});
    const Matrix F = random.mixed(block_diagonal(block, Matrix::identity(h.ring(), 1)), 3);
    const Judgement judgement = factor_along(F, h, context).judgement;
    CHECK(judgement.verdict == Verdict::no);
    CHECK(std::get<Polynomials>(judgement.witness) == Polynomials{random.z(1), random.z(2)});
  });
}

TEST_CASE("h may be linear in any variable, and need not divide the minors") {
  const Ring ring = ring_of("QQ[x, y]");
  const Matrix F = matrix(ring, "[x^2 - 2*y, 0; x, 1]");
  Context context;
  CHECK(factor_along(F, polynomial(ring, "6*y - 3*x^2"), context).factor->determinant ==
        polynomial(ring, "6*y - 3*x^2"));
  const Factorization refused = factor_along(F, polynomial(ring, "x"), context);
  CHECK(refused.judgement.verdict == Verdict::no);
  CHECK(*refused.corank == 0);
}

TEST_CASE("awkward matrices") {
  const Ring ring = ring_of("QQ[z1, z2, z3]");
  const Polynomial h = Polynomial::variable(ring, 0);
  Context context;
  std::string verdicts;
  for (const Matrix& F : awkward_matrices(ring)) {
    const Factorization result = factor_along(F, h, context);
    CHECK(*result.corank == corank_modulo(F, h, context));
    verdicts += "yn?"[static_cast<int>(result.judgement.verdict)];
  }
  CHECK(verdicts == "nnyynyy?nyyyynn");
}
