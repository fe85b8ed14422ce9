// `factor F`: small factors of dense products, irreducible matrices, and dependent rows.

#include "algebra/constant_relations.hpp"
#include "algebra/linear.hpp"
#include "algebra/minors.hpp"
#include "algebra/primeness.hpp"
#include "algebra/short_basis.hpp"
#include "support/fixtures.hpp"
#include "theory/factorization/chain.hpp"
#include "theory/factorization/whole.hpp"

using namespace polymat;

namespace {

/// Of degree 1, with a prime determinant of the full degree that is no coordinate.
Matrix dense_prime(Sampler& random, std::size_t size, Context& context) {
  while (true) {
    Matrix G = random.matrix(size, size, 1, 6);
    const Polynomial det = determinant(G, context);
    if (std::cmp_equal(det.degree(0), size) && std::cmp_equal(det.degree(1), size) && is_irreducible(det)) return G;
  }
}

Matrix product_of(const std::vector<Matrix>& links) {
  Matrix product = links.front();
  for (std::size_t k = 1; k < links.size(); ++k) product = product * links[k];
  return product;
}

std::size_t height_of(const Matrix& A) { return std::ranges::max(A.entries(), {}, &Polynomial::height).height(); }

}  // namespace

TEST_CASE("a product of dense matrices comes back in factors of their degree") {
  for (const std::size_t variables : {2U, 3U}) {
    for_each_trial(variables, 1, [&](Sampler& random, Context& context) {
      const std::size_t size = random.ring().field().is_prime_field() ? 3 : 2;
      const Matrix F =
          dense_prime(random, size, context) * dense_prime(random, size, context) * dense_prime(random, size, context);
      INFO(F);
      const auto [links, is_finest] = chain_of(F, factor(determinant(F, context)).powers, context);
      REQUIRE(links.size() == 3);
      CHECK(is_finest);
      CHECK(product_of(links) == F);
      for (const Matrix& link : links) CHECK(link.degree() == 1);
    });
  }
}

TEST_CASE("over QQ the factors have short coefficients, also after mixing and with more columns") {
  for (const char* declaration : {"QQ[z1, z2]", "QQ[z1, z2, z3]"}) {
    Sampler random(ring_of(declaration), 1);
    Context context;
    const Matrix G =
        dense_prime(random, 3, context) * dense_prime(random, 3, context) * dense_prime(random, 3, context);
    const Matrix U = random.unimodular(3, 2).matrix;
    for (const Matrix& F : {G, U * G, G * beside(U, random.matrix(3, 1, 1))}) {
      INFO(F);
      const std::vector<Matrix> links = factor_fully(F, context).chain;
      REQUIRE(links.size() == 3);
      CHECK(links[1].degree() == 1);
      CHECK(height_of(links[1]) <= height_of(G));
    }
  }
}

TEST_CASE("a short basis undoes a constant matrix") {
  const Ring ring = ring_of("QQ[x, y]");
  Context context;
  const Matrix A = matrix(ring, "[x + 1, y; x - y, 2*y - 1]");
  const Matrix found = short_basis(matrix(ring, "[1009/7, 523; 88, -3001/5]") * A, context);
  CHECK(height_of(found) <= height_of(A));
  CHECK(constant_relations(found, context).rows() == 0);
  CHECK(constant_relations(stack(found, A), context).rows() == 2);
}

TEST_CASE("a matrix is irreducible exactly if no proper divisor of its determinant splits off") {
  const Ring ring = ring_of("QQ[x, y, z]");
  Context context;
  for (const char* text : {"[x, y^2; z^2, x]", "[x, y; z, 1]", "[x - y*z, y^2; -z^2, x + y*z]", "[1, x; 0, 1]"})
    CHECK(is_irreducible(matrix(ring, text), context) == Verdict::yes);
  for (const char* text : {"[x, y; 0, x]", "[x, y; x*z, y*z]", "[0]", "[x, y^2; z, x*z]*[1, 0; 0, y]"})
    CHECK(is_irreducible(matrix(ring, text), context) == Verdict::no);

  for_each_trial(3, 6, [](Sampler& random, Context& own) {
    const Matrix F = random.sparse_matrix(2, 2, 2);
    if (determinant(F, own).is_constant()) return random.skip_trial();
    INFO(F);
    const auto splitting = std::ranges::count(left_divisors(F, own), Verdict::yes, &DivisorVerdict::verdict);
    CHECK((is_irreducible(F, own) == Verdict::no) == (splitting > 2));
    CHECK(factor_fully(F, own).whole.finding.reason.is<because::NoProperFactor>() == (splitting == 2));
  });
}

TEST_CASE("dependent rows get a factor with as many columns as their rank") {
  for_each_trial(3, 3, [](Sampler& random, Context& context) {
    const Matrix F = random.sparse_matrix(3, 2, 1) * random.sparse_matrix(2, 3, 1);
    if (rank(F, context) < 2) return random.skip_trial();
    INFO(F);
    const auto [whole, links, is_prime] = factor_fully(F, context);
    REQUIRE(whole.factor->G.cols() == 2);
    CHECK(whole.factor->G * whole.factor->F1 == F);
    CHECK(product_of(links) == whole.factor->G);
    CHECK(is_prime == (is_factor_left_prime(whole.factor->F1, context) == Verdict::yes));
  });

  const Ring ring = ring_of("QQ[x, y, z]");
  Context context;
  // The closure of the rows is not free.
  const WholeFactorization found =
      factor_fully(matrix(ring, "[x + 1, 0; 0, 1; y*(x + 1), z]*[x, 0, y; 0, x, z]"), context);
  CHECK(found.is_prime);
  CHECK(minor_gcd(found.whole.factor->F1, 2, context) == polynomial(ring, "x"));

  const WholeFactorization curl = factor_fully(matrix(ring, "[0, -z, y; z, 0, -x; -y, x, 0]"), context);
  CHECK(curl.whole.factor->G.is_identity());
  CHECK(curl.whole.finding.reason.get<because::DependentRows>().is_refuted);
}
