#include "theory/factorization/any_divisor.hpp"

#include <algorithm>

#include "algebra/linear.hpp"
#include "algebra/minors.hpp"
#include "support/fixtures.hpp"
#include "theory/factorization/whole.hpp"

using namespace polymat;

namespace {

void check_factors(const Matrix& F, const Factorization& result, const Polynomial& det) {
  REQUIRE(result.factor);
  CHECK(result.factor->G * result.factor->F1 == F);
  CHECK(laplace_determinant(result.factor->G) == det);
}

/// Primes that repeat, have mixed exponents, and need not be linear.
Matrix planted_factor(Sampler& random, std::size_t size) {
  const Polynomials primes{random.z(0) - power(random.z(random.ring().variable_count() - 1), 2),
                           random.z(0) * random.z(1) + Polynomial(random.ring(), 1), random.z(1)};
  Matrix G = Matrix::identity(random.ring(), size);
  for (std::size_t k = random.between(1, 3); k > 0; --k) {
    Matrix step = Matrix::identity(random.ring(), size);
    const Polynomial& prime = primes[random.between(0, 2)];
    for (std::size_t i = random.between(1, std::min<std::size_t>(size, 2)); i-- > 0;) step(i, i) = prime;
    G = G * random.unimodular(size, 2).matrix * step;
  }
  return G;
}

}  // namespace

TEST_CASE("a planted factor is never refuted, and is found where its lattices are forced") {
  std::size_t open = 0;
  std::size_t found = 0;
  for_each_trial(3, 20, [&](Sampler& random, Context& context) {
    const std::size_t l = random.between(2, 3);
    const Matrix G = planted_factor(random, l);
    const Matrix rest = random.matrix(l, random.between(l - 1, l + 1), 1, 2);
    const Matrix F = G * (random.between(0, 3) == 0 ? rest : planted_factor(random, l) * rest);
    const Polynomial det = laplace_determinant(G);
    INFO(F, " wrt ", det);
    const Factorization result = factor_exactly(F, det, context);
    CHECK(result.finding.verdict != Verdict::no);
    const auto problems = local_problems(F, factor(det).powers, context);
    const bool is_forced = std::all_of(problems.begin(), problems.end(), std::mem_fn(&LocalProblem::is_forced));
    if (is_forced || result.factor) check_factors(F, result, det);
    open += is_forced ? 0 : 1;
    found += !is_forced && result.factor ? 1 : 0;
  });
  CHECK(open > 10);
  CHECK(10 * found >= 9 * open);
}

TEST_CASE("a product of many primes splits off, whether or not the closure of the rows is tried") {
  const auto property = [](Sampler& random, Context& context) {
    Matrix G = random.matrix(4, 4, 1);
    for (std::size_t i = 0; i < 4; ++i) {
      for (std::size_t j = 0; j < i; ++j) G(i, j) = Polynomial(G.ring());
    }
    const Matrix F = G * random.matrix(4, 5, 1);
    if (rank(F, context) < 4) return random.skip_trial();
    INFO(F);
    context.methods.forced["forced factor"] = random.between(0, 1) == 0 ? "prime by prime" : "larger module";
    const auto [left, right] = minor_prime_factor(F, context).factors.value();
    CHECK(left * right == F);
    CHECK(minor_gcd(right, 4, context).is_one());
    CHECK(divides(laplace_determinant(G), laplace_determinant(left)));
  };
  for_each_trial(2, 4, property,
                 [](const Field& field) { return field.is_prime_field() && field.characteristic != 2; });
}

TEST_CASE("in two variables every divisor splits off") {
  for_each_trial(2, 8, [](Sampler& random, Context& context) {
    const Matrix F = planted_factor(random, 2) * random.matrix(2, 2, 1) * random.matrix(2, 3, 1, 2);
    INFO(F);
    if (rank(F, context) < 2) {
      const Polynomial d = random.z(0) * random.z(0) + random.z(1) * random.z(0) + random.unit();
      return check_factors(F, factor_exactly(F, d, context), d);
    }
    for (const DivisorVerdict& entry : left_divisors(F, context)) CHECK(entry.verdict == Verdict::yes);
    for (const Matrix& link : factor_fully(F, context).chain) CHECK(is_irreducible(laplace_determinant(link)));
  });
}

TEST_CASE("a planted obstruction is never passed") {
  for_each_trial(3, 6, [](Sampler& random, Context& context) {
    const Ring& ring = random.ring();
    // The kernel of each block modulo its prime is not free at the origin.
    for (const auto& [block, d] : {std::pair("[z1, 0, z2; 0, z1, z3]", "z1"),
                                   {"[z1 + z1^2 + z2*z3, 0, z2; 0, z1 + z1^2 + z2*z3, z3]", "z1 + z1^2 + z2*z3"},
                                   {"[z1^2, 0, z2; 0, z1^2, z3]", "z1^2"},
                                   {"diag([z1, 0, z2; 0, z1, z3], z1)", "z1^2"},
                                   {"diag([z1, 0, z2; 0, z1, z3], [z1, 0, z2; 0, z1, z3])", "z1"},
                                   {"diag([z1, 0, z2; 0, z1, z3], z1 + 1, z1 + 1)", "z1*(z1 + 1)"}}) {
      const Matrix F = random.mixed(block_diagonal(matrix(ring, block), Matrix::identity(ring, 1)), 3);
      INFO(F);
      CHECK(factor_exactly(F, polynomial(ring, d), context).finding.verdict == Verdict::no);
    }
  });
}

TEST_CASE("a product can split off when neither prime does") {
  const Ring ring = ring_of("QQ[x, y, z]");
  // Modulo x - y*z and x + y*z, the kernel is spanned by (z, -y) and (z, y), which vanish where y = z = 0.
  const Matrix F = matrix(ring, "[x, y^2, x*y; z^2, x, y*z^2]");
  Context context;
  const auto verdicts = left_divisors(F, context);
  REQUIRE(verdicts.size() == 4);
  CHECK(verdicts[1].verdict == Verdict::no);
  CHECK(verdicts[2].verdict == Verdict::no);
  CHECK(verdicts[3].verdict == Verdict::yes);
  CHECK(is_factor_left_prime(F, context) == Verdict::no);
}

TEST_CASE("a factor that fails the paper's criterion is found") {
  for_each_trial(3, 5, [](Sampler& random, Context& context) {
    const Matrix square = matrix(random.ring(), "[z1, 0, z2; 0, z1, z3; 0, 0, z1]");
    for (const Matrix& F :
         {random.mixed(square, 3), random.mixed(square * matrix(random.ring(), "[identity(3), [z2; z3; 1]]"), 2)}) {
      check_factors(F, factor_with_respect_to(F, random.z(0), context), power(random.z(0), 2));
    }
  });
}

TEST_CASE("a prime that is monic in no variable still has its factor found from the right") {
  const Ring ring = ring_of("QQ[x, y, z]");
  const std::string p = "(x*y + y*z + z*x + x)";
  const Matrix square = matrix(ring, "diag([" + p + " - y*z, y^2; -z^2, " + p + " + y*z], 1)") *
                        matrix(ring, "[1, 0, 0; 0, 1, 0; -z*x, y*x, " + p + "]");
  Context context;
  for (const Matrix& F : {square, square * matrix(ring, "[identity(3), [y; z; x]]")})
    check_factors(F, factor_with_respect_to(F, polynomial(ring, p), context), power(polynomial(ring, p), 2));
}

TEST_CASE("whole factorizations, primeness and minor prime factors of awkward matrices") {
  Context context;
  for (const Matrix& F : awkward_matrices(ring_of("QQ[z1, z2, z3]"))) {
    INFO(F);
    const auto [whole, chain, is_prime] = factor_fully(F, context);
    CHECK(whole.factor->G * whole.factor->F1 == F);
    CHECK(are_associates(minor_gcd(whole.factor->G, whole.factor->G.cols(), context), whole.factor->determinant));
    CHECK(is_prime == (is_factor_left_prime(whole.factor->F1, context) == Verdict::yes));
    const auto [finding, factors] = minor_prime_factor(F, context);
    // Only the curl has a closure that is not free.
    CHECK(factors.has_value() == (F.shape() != "3x3"));
    if (factors) CHECK(minor_gcd(factors->second, rank(F, context), context).is_one());
  }
}

TEST_CASE("a greatest left factor need not be minor prime, and need not exist") {
  const Ring ring = ring_of("QQ[x, y, z]");
  Context context;
  const Matrix prime = matrix(ring, "[x, 0, y; 0, x, z]");
  CHECK(is_factor_left_prime(prime, context) == Verdict::yes);
  const Matrix F = matrix(ring, "[x + 1, y; 0, 1]") * prime;
  check_factors(F, greatest_left_factor(F, context), polynomial(ring, "x + 1"));
  // Modulo x and modulo y the kernels are spanned by (1, 0) and (1, z), whose lattices together are not free.
  CHECK(greatest_left_factor(matrix(ring, "[x*y, x*z, 0; 0, -x, y]"), context).finding.verdict == Verdict::no);
}
