// Left factors whose lattices are not forced: the refutations, and the search among all lattices.

#include "algebra/assumptions.hpp"
#include "algebra/linear.hpp"
#include "algebra/minors.hpp"
#include "matrix/entrywise.hpp"
#include "ring/substitution.hpp"
#include "support/fixtures.hpp"
#include "theory/factorization/any_divisor.hpp"
#include "theory/factorization/free_member.hpp"
#include "theory/factorization/obstructions.hpp"

using namespace polymat;

namespace {

/// With the determinant z1^2. Where a and b meet, it is no product of two factors.
Matrix factor_of_square(Sampler& random) {
  const Polynomial x = random.z(0);
  const Polynomial a = random.polynomial(1, 1, 1);
  const Polynomial b = random.polynomial(1, 2, 1);
  const Polynomial s = random.polynomial(1, 1, 1);
  const Matrix block = Matrix::from_rows(x.ring(), 2, {{x - s * a * b, s * a * a}, {-s * b * b, x + s * a * b}});
  return random.unimodular(3, 1).matrix * block_diagonal(block, Matrix::identity(x.ring(), 1));
}

/// Of corank 2 modulo z1, and with z1^3 in its determinant.
Matrix open_case(Sampler& random, Context& context) {
  const Polynomial x = random.z(0);
  while (true) {
    Matrix F = random.sparse_matrix(3, 3, 1);
    for (std::size_t i = 0; i < 3; ++i) {
      F(i, 0) = F(i, 0) - homogeneous_part(F(i, 0), 0);
      F(i, 1) = F(i, 1) * x;
      F(i, 2) = F(i, 2) * x * x;
    }
    if (rank(F, context) == 3 && !divides(x, minor_gcd(F, 1, context))) return F;
  }
}

Verdict verdict_at(const Matrix& F, const Polynomial& d, Context& context) {
  return factor_exactly(F, d, context).finding.verdict;
}

}  // namespace

TEST_CASE("the family of lattices holds a planted one") {
  for_each_trial(3, 6, [](Sampler& random, Context& context) {
    const Matrix G = random.between(0, 2) == 0 ? random.sparse_matrix(3, 3, 1) : factor_of_square(random);
    const Polynomial d = determinant(G, context);
    if (d.is_constant()) return random.skip_trial();
    const Matrix F = G * matrix(random.ring(), "diag(z1, 1, 1)") * random.sparse_matrix(3, random.between(2, 4), 1);
    INFO(F, " wrt ", d);
    CHECK_FALSE(on_either_side(flaw_in_every_lattice, F, factor(d).powers, context));
  });
}

TEST_CASE("in a Laurent ring, lattices may fail on the axes, and where a root of d meets one") {
  const Ring ring = ring_of("QQ[x, y, z] laurent");
  Context context;
  const auto is_refuted = [&](const std::string& h, const std::string& p, const std::string& q) {
    const Matrix F = matrix(ring, "[" + p + ", 0, (" + h + ")^2; " + q + ", 0, 0; 0, " + h + ", 0]");
    return flaw_in_every_lattice(F, {{polynomial(ring, h), 2}}, Turned::no, context).has_value();
  };
  CHECK(is_refuted("x - 1", "y - 1", "z - 1"));
  CHECK(is_refuted("x*y - 1", "y - 1", "z - 1"));
  CHECK_FALSE(is_refuted("x - 1", "y - z", "y + z"));
  CHECK_FALSE(is_refuted("x - y + 1", "y - 1", "z - 1"));
}

TEST_CASE("the open case is decided, and alike after mixing, transposing and a change of variables") {
  std::map<Verdict, std::size_t> counts;
  for_each_trial(3, 4, [&](Sampler& random, Context& context) {
    const Matrix F = open_case(random, context);
    const Polynomial d = power(random.z(0), 2);
    INFO(F);
    const Verdict verdict = verdict_at(F, d, context);
    ++counts[verdict];
    CHECK(verdict_at(random.mixed(F, 2), d, context) == verdict);
    CHECK(verdict_at(F.transposed(), determinant(F, context) / d, context) == verdict);
    const Polynomials images{random.z(0) + random.z(1) * random.z(2), random.z(1) + random.z(2), random.z(2)};
    CHECK(verdict_at(composed(F, images), compose(d, images), context) == verdict);
    // With the exponents (1, 2), the test and the search in the family decide by themselves.
    if (local_problems(F, {{random.z(0), 2}}, context).front().exponents.front() > 1) return;
    CHECK(flaw_in_every_lattice(F, {{random.z(0), 2}}, Turned::no, context).has_value() == (verdict == Verdict::no));
    CHECK(factor_from_family(F, {{random.z(0), 2}}, context).has_value() == (verdict == Verdict::yes));
  });
  CHECK(counts[Verdict::unknown] == 0);
  CHECK(counts[Verdict::yes] >= 3);
  CHECK(counts[Verdict::no] >= 3);
}

TEST_CASE("a free lattice is found in a family with quadratic equations") {
  const Ring ring = ring_of("QQ[x, y, z]");
  Context context;
  for (const char* text : {"[[y; z; x], x^2*identity(3)]", "[x - y*z, y^2; -z^2, x + y*z]*[x^2, 0, 1; 0, x^2, 0]"}) {
    const Matrix F = matrix(ring, text);
    INFO(F);
    const auto found = factor_from_family(F, {{polynomial(ring, "x"), 2}}, context);
    REQUIRE(found);
    CHECK(found->G * found->F1 == F);
  }
}

TEST_CASE("a refutation holds at the values of a parameter that it allows") {
  const Ring ring = ring_of("QQ(a)[x, y, z]");
  Context context;
  // At a = 0 the first column has no zero.
  const Matrix F = matrix(ring, "[a*y + 1, 0, x^2; z, 0, 0; 0, x*z, 0]");
  CHECK(flaw_in_every_lattice(F, {{polynomial(ring, "x"), 2}}, Turned::no, context));
  const Polynomials nonzero = conditions_of(context.take_assumptions(), context).nonzero;
  CHECK(std::ranges::count(nonzero, std::string("a"), [](const Polynomial& p) { return p.to_string(); }) == 1);
}

TEST_CASE("coranks refute a factor of a quadric in six variables, and no planted one") {
  const auto property = [](Sampler& random, Context& context) {
    const Ring& ring = random.ring();
    const Matrix koszul = matrix(ring, "[z4, 0, z2, z3; 0, z4, -z6, z5; -z5, z3, z1, 0; -z6, -z2, 0, z1]");
    const Polynomial quadric = polynomial(ring, "z1*z4 + z2*z5 + z3*z6");
    CHECK(corank_too_high(random.mixed(koszul, 1), {{quadric, 1}}, context));
    CHECK_FALSE(corank_too_high(koszul * koszul, {{quadric, 2}}, context));
    // Both factors have corank 2 at the origin, in the largest codimension that allows it.
    const Matrix G = matrix(ring, "[z1, z2; z3, z4]");
    const Matrix F = G * random.unimodular(2, 1).matrix * matrix(ring, "[z1, z2, z3; z4, z5, z6]");
    CHECK_FALSE(corank_too_high(F, {{determinant(G, context), 1}}, context));
  };
  for_each_trial(6, 1, property);
}
