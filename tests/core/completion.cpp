#include "theory/completion/completion.hpp"

#include "algebra/groebner.hpp"
#include "algebra/ideals.hpp"
#include "algebra/linear.hpp"
#include "algebra/minors.hpp"
#include "algebra/primeness.hpp"
#include "support/fixtures.hpp"
#include "theory/completion/free_basis.hpp"

using namespace polymat;

namespace {

void check_completes(const Matrix& H, const Unimodular& U) {
  CHECK(U.matrix.select_rows(index_range(0, H.rows())) == H);
  CHECK((U.inverse * U.matrix).is_identity());
}

void check_general_algorithm(const Matrix& H) {
  Context context = forcing({{"completion", "pivots"}, {"row completion", "patching"}});
  check_completes(H, complete_zlp(H, context));
}

}  // namespace

TEST_CASE("rows of an elementary product are completed, about as small as they were planted") {
  std::size_t planted_terms = 0;
  std::size_t found_terms = 0;
  for_each_trial(3, 25, [&](Sampler& random, Context& context) {
    const std::size_t size = random.between(2, 5);
    const Matrix planted = random.unimodular(size, 2 * size).matrix;
    const Matrix H = planted.select_rows(index_range(0, random.between(1, size - 1)));
    INFO(H);
    const Completion result = complete(H, context);
    REQUIRE(result.U);
    check_completes(H, *result.U);
    CHECK(determinant(result.U->matrix, context).is_one());
    planted_terms += planted.term_count();
    found_terms += result.U->matrix.term_count();
  });
  CHECK(found_terms <= planted_terms);
}

TEST_CASE("rows with a common zero get the basis of their minors") {
  const Ring ring = ring_of("QQ[x, y]");
  Context context;
  const Finding finding = complete(matrix(ring, "[1, x, 0; y, x*y + x, y - 1]"), context).finding;
  CHECK(finding.verdict == Verdict::no);
  CHECK(std::get<Polynomials>(finding.witness) == matrix(ring, "[x, y - 1]").entries());
}

TEST_CASE("awkward matrices are completed exactly when they can be") {
  std::string verdicts;
  Context context;
  for (const Matrix& H : awkward_matrices(ring_of("QQ[z1, z2, z3]"))) {
    const Completion result = complete(H, context);
    verdicts += result.finding.verdict == Verdict::yes ? 'y' : 'n';
    if (result.U) check_completes(H, *result.U);
  }
  CHECK(verdicts == "yynnynnnnnnnnyn");
}

TEST_CASE("a free module with spare generators gets a basis, and the maximal ideal does not") {
  const Ring ring = ring_of("QQ[x, y]");
  const Matrix basis = matrix(ring, "[x, y, 0; 0, x, y]");
  const Matrix generators = matrix(ring, "[x^2, 0; 1 - x*y, 0; 0, y^2; 0, 1 + x^2*y]") * basis;
  Context context;
  const auto found = free_basis(generators, context);
  REQUIRE(found);
  CHECK(found->rows() == 2);
  CHECK(span_the_same(*found, basis));
  CHECK_FALSE(free_basis(matrix(ring, "[x; y]"), context));
}

TEST_CASE("the general algorithm completes rows with the shortcuts switched off") {
  for_each_trial(2, 6, [](Sampler& random, Context&) {
    const Polynomial a = random.z(0) * random.polynomial(1, 1) + random.unit();
    const Polynomial b = random.z(1) * random.z(0) + random.polynomial(1, 1);
    const Matrix H = Matrix::from_row(random.ring(), {a, b, a * random.z(1) + b * random.z(0) + random.unit()});
    INFO(H);
    check_general_algorithm(H);
  });
}

TEST_CASE("the general algorithm copes with what small fields lack") {
  const std::pair<const char*, const char*> cases[] = {
      // No linear change of variables makes an entry monic.
      {"GF(2)[x, y]", "[x^2*y + x*y^2 + 1, x^3*y + x^2*y^2, x^2*y^2 + x*y^3]"},
      // No constant combination of the other entries is coprime to the first.
      {"GF(2)[x]",
       "[(x^2 + x)*(x^2 + x + 1), x*(x^2 + x + 1), (x + 1)*(x^2 + x + 1) + x^2*(x + 1)^2 + (x^2 + x + 1)*x^2*(x + 1)]"},
      {"GF(2)[x, y, z]", "[x*y*z + 1, x*y + x*z, y*z, x^2]"},
      {"GF(3)[x, y]", "[x, y, 1 + x*y, x^2; y, x + 1, y^2, x*y + 1]"},
      {"QQ[x, y, z]", "[1 + x*y*z, x^2, y*z]"}};
  for (const auto& [ring, text] : cases) {
    const Matrix H = matrix(ring_of(ring), text);
    INFO(H);
    Context context;
    REQUIRE(is_zero_left_prime(H, context));
    check_general_algorithm(H);
  }
}

TEST_CASE("dense matrices, where no elementary operation helps") {
  for_each_trial(2, 4, [](Sampler& random, Context& context) {
    for (const Matrix& H : {random.matrix(1, 3, 3, 12), random.matrix(2, 4, 1, 4)}) {
      INFO(H);
      const Completion result = complete(H, context);
      REQUIRE(result.U.has_value() == is_unit_basis(groebner(H.ring(), minors(H, H.rows(), context), context)));
      if (result.U) check_completes(H, *result.U);
    }
  });
}
