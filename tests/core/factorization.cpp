#include <map>
#include <set>

#include "algebra/ideals.hpp"
#include "algebra/linear.hpp"
#include "support/fixtures.hpp"
#include "theory/completion/left_kernel.hpp"
#include "theory/factorization/along_coordinate.hpp"
#include "theory/factorization/criteria.hpp"
#include "theory/factorization/lin_bose.hpp"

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
    if (corank_modulo(F1, h, context) > 0) return random.skip_trial();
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
    const Finding finding = factor_along(F, h, context).finding;
    CHECK(finding.verdict == Verdict::no);
    CHECK(std::get<Polynomials>(finding.witness) == Polynomials{random.z(1), random.z(2)});
  });
}

TEST_CASE("h may be linear in any variable, and need not divide the minors") {
  const Ring ring = ring_of("QQ[x, y]");
  const Matrix F = matrix(ring, "[x^2 - 2*y, 0; x, 1]");
  Context context;
  CHECK(factor_along(F, polynomial(ring, "6*y - 3*x^2"), context).factor->determinant ==
        polynomial(ring, "6*y - 3*x^2"));
  const Factorization refused = factor_along(F, polynomial(ring, "x"), context);
  CHECK(refused.finding.verdict == Verdict::no);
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
    verdicts += "yn?"[static_cast<int>(result.finding.verdict)];
  }
  CHECK(verdicts == "nnyynyy?nyyyynn");
}

TEST_CASE("the image of F1 does not depend on the choices made") {
  for_each_trial(3, 10, [](Sampler& random, Context& context) {
    const Polynomial h = random.coordinate();
    const Matrix F = random.mixed(powers_of(h, 1, 3), 3) * random.matrix(3, 4, 1, 2);
    const Factorization first = factor_along(F, h, context);
    const Factorization second = factor_along(random.unimodular(3, 3).matrix * F, h, context);
    REQUIRE(first.finding.verdict == second.finding.verdict);
    if (!first.factor) return random.skip_trial();
    CHECK(span_the_same(first.factor->F1, second.factor->F1));
  });
}

TEST_CASE("the criteria imply each other as the paper proves") {
  std::map<std::string, std::set<Criterion::Status>> seen;
  for_each_trial(3, 30, [&](Sampler& random, Context& context) {
    const Polynomial h = random.coordinate();
    const Matrix last = random.matrix(2, 1, 1, random.between(1, 2));
    const Matrix sources[] = {powers_of(h, 1, 2) * random.matrix(2, random.between(2, 3), 1, 2),
                              beside(powers_of(h, 2, 2), last),
                              powers_of(h, random.between(2, 3), 3) * random.matrix(3, 3, 1, 2)};
    const Matrix F = random.mixed(sources[random.between(0, 2)], 2);
    INFO(F, " wrt ", h);
    std::map<std::string, bool> holds;
    for (const Criterion& criterion : criteria(F, h, context)) {
      holds[criterion.key] = criterion.status == Criterion::Status::holds;
      seen[criterion.key].insert(criterion.status);
    }
    CHECK(holds.at("lin_2001") <= holds.at("liu_2011"));
    CHECK(holds.at("liu_2011") <= holds.at("lu_2020"));
    CHECK(holds.at("lu_2020") <= holds.at("corank_one"));
    CHECK(holds.at("lin_2005") <= holds.at("corank_one"));
    CHECK(holds.at("fitting") <= holds.at("corank_one"));
    if (rank(F, context) == F.rows()) CHECK(holds.at("liu_wang_2013") == holds.at("liu_2011"));
    const Verdict verdict = factor_along(F, h, context).finding.verdict;
    if (holds.at("corank_one") || holds.at("higher_corank") || holds.at("full_corank")) CHECK(verdict == Verdict::yes);
    if (corank_modulo(F, h, context) == 1 && !holds.at("corank_one")) CHECK(verdict == Verdict::no);
  });
  for (const char* key : {"lin_2001", "lin_2005", "liu_2011", "liu_wang_2013", "lu_2020", "fitting", "corank_one"}) {
    CHECK_MESSAGE((seen[key].contains(Criterion::Status::holds) && seen[key].contains(Criterion::Status::fails)),
                  std::string(key));
  }
}

TEST_CASE("a ZLP right factor is found at any rank") {
  for_each_trial(3, 10, [](Sampler& random, Context& context) {
    const std::size_t r = random.between(1, 3);
    const Matrix G = random.matrix(3, r, 1);
    const Matrix F1 = random.unimodular(4, 5).matrix.select_rows(index_range(0, r));
    if (rank(G, context) < r) return random.skip_trial();
    const auto factors = lin_bose(G * F1, context).factors;
    REQUIRE(factors);
    CHECK(factors->first * factors->second == G * F1);
    CHECK(span_the_same(factors->second, F1));
    CHECK(lin_bose(Matrix::from_row(G.ring(), {random.z(0), random.z(1)}), context).finding.verdict == Verdict::no);
  });
}

TEST_CASE("a kernel is whole and has the right rank, for unplanted rows") {
  for_each_trial(3, 15, [](Sampler& random, Context& context) {
    const Matrix A = random.sparse_matrix(random.between(1, 4), random.between(1, 3), 1);
    INFO(A);
    const LeftKernel kernel(A, context);
    CHECK(kernel.rank() + rank(A, context) == A.rows());
    const Polynomials ideal = kernel.reduced_minors(context);
    CHECK(ideal == column_reduced_minor_ideal(A, context));
    if (!is_unit_basis(ideal)) return;
    const Unimodular U = kernel.completed_basis(context);
    CHECK((U.matrix * U.inverse).is_identity());
    CHECK((U.matrix.select_rows(index_range(0, kernel.rank())) * A).is_zero());
  });
}

TEST_CASE("a kernel survives a sample that leaves out one of its rows") {
  // The relation needs the second row, but its weight is 0 at every point of the sample's field.
  for (const auto& [declaration, c] : {std::pair("QQ[x, y]", "2147483647"), {"GF(1009)[x, y]", "(x^1009 - x)"}}) {
    const Ring ring = ring_of(declaration);
    const std::string weight = c;
    const Matrix A = matrix(ring, "[" + weight + "*y, 0; y, 0; 0, " + weight + "]");
    Context context;
    const LeftKernel kernel(A, context);
    REQUIRE(kernel.rank() == 1);
    CHECK(kernel.completed_basis(context).matrix.select_rows({0}) == matrix(ring, "[1, -" + weight + ", 0]"));
  }
}
