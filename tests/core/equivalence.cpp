#include "support/fixtures.hpp"
#include "theory/equivalence/diagonal.hpp"
#include "theory/equivalence/smith.hpp"

using namespace polymat;

namespace {

void check_decomposes(const Matrix& F, const Equivalence& result) {
  REQUIRE(result.decomposition);
  const auto& [U, D, V] = *result.decomposition;
  CHECK(U * D * V == F);
  CHECK(laplace_determinant(U).is_unit());
  CHECK(laplace_determinant(V).is_unit());
}

}  // namespace

TEST_CASE("a mixed diag(h, ..., h, 1, ..., 1) is recovered") {
  for_each_trial(3, 15, [](Sampler& random, Context& context) {
    const std::size_t l = random.between(1, 4);
    const Polynomial h = random.coordinate().normalized();
    Polynomials diagonal(random.between(0, l), h);
    diagonal.resize(l, Polynomial(h.ring(), 1));
    const Matrix D = Matrix::diagonal(h.ring(), diagonal);
    const Matrix F = random.mixed(D, l + 2);
    INFO(F);
    const Equivalence result = diagonalize(F, context);
    check_decomposes(F, result);
    CHECK(result.decomposition->D == D);
  });
}

TEST_CASE("a rank that drops further on h = 0 rules out every diagonal") {
  for_each_trial(3, 10, [](Sampler& random, Context& context) {
    const Polynomial h = random.coordinate();
    const Matrix block = Matrix::from_rows(h.ring(), 2, {{h, random.z(1)}, {Polynomial(h.ring()), h}});
    if (h.normalized() == random.z(1)) return random.skip_trial();
    const Matrix F = random.mixed(block_diagonal(block, Matrix::identity(h.ring(), 1)), 3);
    CHECK(diagonalize(F, context).finding.verdict == Verdict::no);
  });
}

TEST_CASE("a mixed diag(h^r, 1, ..., 1) is recovered, and diag(h, h) is not that") {
  for_each_trial(3, 10, [](Sampler& random, Context& context) {
    const Polynomial h = random.coordinate().normalized();
    const Polynomial one(h.ring(), 1);
    const Matrix D = Matrix::diagonal(h.ring(), {power(h, random.between(1, 3)), one, one});
    const Matrix F = random.mixed(D, 4);
    const Equivalence result = cyclic_form(F, context);
    check_decomposes(F, result);
    CHECK(result.decomposition->D == D);
    CHECK(cyclic_form(random.mixed(Matrix::diagonal(h.ring(), {h, h, one}), 3), context).finding.verdict ==
          Verdict::no);
  });
}
