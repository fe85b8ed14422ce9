#include <atomic>

#include "algebra/groebner.hpp"
#include "algebra/membership.hpp"
#include "algebra/submodules.hpp"
#include "algebra/syzygies.hpp"
#include "base/errors.hpp"
#include "engines/groebner/dimension.hpp"
#include "engines/groebner/f4/exact_check.hpp"
#include "engines/groebner/f4/f4.hpp"
#include "engines/groebner/f4/kernels.hpp"
#include "matrix/parallel.hpp"
#include "modular/primes.hpp"
#include "modular/reconstruction.hpp"
#include "support/fixtures.hpp"

using namespace polymat;

namespace {

void check_against_buchberger(const Matrix& A, const ModuleOrder& order = {}) {
  INFO(A);
  CHECK(groebner_by("f4", A, order) == groebner_by("buchberger", A, order));
}

void check_generates_the_syzygies(const Matrix& H, const Matrix& F) {
  Context context;
  INFO(F);
  CHECK((H * F).is_zero());
  CHECK(spans(H, GroebnerBasis(F, Record::syzygies).finish(context).syzygies(), context));
}

/// As text, the product of the primes that the engine takes first.
std::string first_primes(std::size_t skipped, std::size_t count) {
  Primes primes;
  std::string product = "(1";
  for (std::size_t i = 0; i < skipped + count; ++i) {
    const std::uint64_t prime = primes.next();
    if (i >= skipped) product += "*" + std::to_string(prime);
  }
  return product + ")";
}

}  // namespace

TEST_CASE("F4 finds Buchberger's basis, in each order") {
  for_each_trial(3, 12, [](Sampler& random, Context&) {
    const std::size_t cols = random.between(1, 2);
    const Matrix A = random.matrix(random.between(2, 3), cols, 2, cols == 1 ? 4 : 2);
    check_against_buchberger(random.matrix(random.between(3, 5), 3, 2, 2));
    for (const ModuleOrder& order :
         {ModuleOrder{}, {MonomialOrder::lex}, {.eliminated_variables = {1}}, {.eliminated_columns = 1}})
      check_against_buchberger(A, order);
  });
  for (const Matrix& A : awkward_matrices(ring_of("QQ[z1, z2, z3]"))) check_against_buchberger(A);
  check_against_buchberger(matrix(ring_of("QQ[]"), "[1, 2, 3; 2, 4, 7]"));
}

TEST_CASE("F4 stops at the Hilbert function of a complete intersection only where that is right") {
  for_each_trial(
      5, 4,
      [](Sampler& random, Context&) {
        const Matrix A = random.matrix(random.between(4, 6), 1, 2, 14);
        check_against_buchberger(A);
        // Common factors keep the forms from being a regular sequence, and shared top forms make degrees fall.
        Matrix degenerate = A.select_rows({0, 1, 2, 3});
        degenerate(0, 0) = random.z(0) * random.polynomial(1, 5);
        degenerate(1, 0) = random.z(0) * random.polynomial(1, 5) + random.polynomial(1, 2);
        check_against_buchberger(degenerate);
      },
      prime_fields);
}

TEST_CASE("the Hilbert function counts the monomials that are left") {
  Context context;
  const std::vector<Exponents> powers{{2, 0, 0, 0}, {0, 3, 0, 0}, {0, 0, 3, 0}};
  for (long degree = 0; degree < 8; ++degree) {
    CHECK(hilbert_function(powers, 4, degree, context).to_string() ==
          hilbert_function_of_complete_intersection({2, 3, 3}, 4, degree).to_string());
  }
  CHECK(hilbert_function(powers, 4, 7, context).to_string() == "18");
  CHECK(hilbert_function({{1, 1, 0}, {0, 1, 1}, {1, 0, 1}}, 3, 5, context).to_string() == "3");
  CHECK(hilbert_function({{0, 0}}, 2, 3, context).to_string() == "0");
  CHECK(hilbert_function({}, 3, 2, context).to_string() == "6");
}

TEST_CASE("a basis from F4 can be added to") {
  Context context;
  const Matrix A = matrix(ring_of("QQ[x, y, z]"), "[x^2 - y; y^2 - z*x; x*y*z - 1]");
  GroebnerBasis basis(A.select_rows({0, 1}));
  basis.finish_by_f4(context).add(A.row(2));
  context.methods.forced["groebner"] = "buchberger";
  CHECK(basis.finish(context).rows(context) == groebner(A, context));
}

TEST_CASE("F4 finds all syzygies, and bounds dimensions rightly") {
  for_each_trial(
      3, 12,
      [](Sampler& random, Context& context) {
        const Matrix F = random.matrix(random.between(3, 4), random.between(1, 2), 2, 2).without_zero_rows();
        check_generates_the_syzygies(f4::minimal_syzygies(F, {F.ring(), 0, F.rows()}, context), F);
        const long true_dimension = dimension(F, context);
        CHECK(f4::proves_dimension_at_most(F, true_dimension, context));
        if (true_dimension >= 0) CHECK_FALSE(f4::proves_dimension_at_most(F, true_dimension - 1, context));
      },
      prime_fields);
}

TEST_CASE("unlucky primes change no result") {
  const Ring ring = ring_of("QQ[x, y, z]");
  for (const auto& [skipped, count] : {std::pair(0U, 1U), {0U, 5U}, {1U, 1U}, {1U, 4U}}) {
    for (std::string text : {"[x + y; x + (1 + N)*y; z^2 - x]", "[N*x^2 - y; x*y - 1; z - x]",
                             "[x*y - 1; (1 + N)*x*y - 1]", "[N*x - 1; y; z]", "[x^2 + y/N; x*y + z; y^2 - z]",
                             "[x, y; x, (1 + N)*y; z, z + N*x]", "[x^2 - (1 + N)*z; x*y - z; N*y^2 + z^2 + x]",
                             "[N*x^2 + x - 1; x*y - 1; x*z - y]", "[x*y - 1; x*y + N*y^2 + y - 2; x*z - 1]"}) {
      for (std::size_t at = 0; (at = text.find('N')) != std::string::npos;)
        text.replace(at, 1, first_primes(skipped, count));
      const Matrix A = matrix(ring, text);
      Context context;
      check_against_buchberger(A);
      check_generates_the_syzygies(f4::minimal_syzygies(A, {ring, 0, A.rows()}, context), A);
      const long true_dimension = dimension(A, context);
      if (true_dimension >= 0) CHECK_FALSE(f4::proves_dimension_at_most(A, true_dimension - 1, context));
    }
  }
}

TEST_CASE("fractions are reconstructed once there are primes enough") {
  const std::vector<std::pair<long, std::uint64_t>> fractions{{-(1L << 61U), 1}, {0, 1}, {5, 6}, {-7, 4}};
  for (const auto& [bits, needed] : {std::pair(Primes::Bits::half_word, 3U), {Primes::Bits::word, 2U}}) {
    std::vector<std::uint64_t> primes;
    const auto read = [&](std::size_t k, std::vector<std::uint64_t>& residues) {
      for (std::size_t i = 0; i < primes.size(); ++i) {
        const std::uint64_t numerator = Integer(fractions[k].first).residue(primes[i]);
        residues[i] = n_mulmod2(numerator, n_invmod(fractions[k].second, primes[i]), primes[i]);
      }
    };
    for (Primes source(bits); primes.size() < 20;) {
      primes.push_back(source.next());
      const auto found = Reconstruction(primes).numerators(fractions.size(), read);
      std::string text;
      for (const Integer& n : found.value_or(std::vector<Integer>())) text += n.to_string() + " ";
      CHECK((text == "-27670116110564327424 0 10 -21 ") == (primes.size() >= needed));
    }
  }
}

TEST_CASE("the exact check refuses a row that is off by one") {
  Context context;
  const f4::MacaulayMatrix multiples{3, {{0, {0, 1}}, {0, {1, 2}}}, {{1, {0, 2}}}};
  const Coordinates rationals(ring_of("QQ[]"), {});
  const auto reduces = [&](long last) {
    const std::vector coefficients{integral_vector({Integer(2), Integer(3)}),
                                   integral_vector({Integer(4), Integer(last)})};
    return f4::ExactCheck(rationals, coefficients).reduces_to_zero(multiples, context);
  };
  CHECK(reduces(-9));
  CHECK_FALSE(reduces(-8));
}

TEST_CASE("both kernels add exactly, even when every sum is as large as can be") {
  constexpr std::uint64_t rounds = 1000;
  for (const std::uint64_t prime : {2UL, 32003UL, 65537UL, 2147483647UL, 2147483659UL, 18446744073709551557UL}) {
    nmod_t modulus;
    nmod_init(&modulus, prime);
    f4::Lanes factors;
    for (std::size_t lane = 0; lane < f4::lane_count; ++lane) factors[lane] = prime - 1 - lane % prime;
    const std::vector<f4::Column> columns{0, 2};
    const std::vector<std::uint64_t> coefficients{prime - 1, prime / 2};
    for (const f4::Kernel kernel : {f4::portable_kernel(prime), f4::fastest_kernel(prime)}) {
      std::vector<f4::Lanes> block(3);
      for (std::uint64_t round = 0; round < rounds; ++round)
        kernel(block.data(), columns, coefficients.data(), factors, modulus);
      for (std::size_t lane = 0; lane < f4::lane_count; ++lane) {
        const std::uint64_t total = nmod_mul(factors[lane], rounds % prime, modulus);
        CHECK(block[0][lane] % prime == nmod_neg(total, modulus));
        CHECK(block[1][lane] == 0);
        CHECK(block[2][lane] % prime == nmod_mul(total, prime / 2, modulus));
      }
    }
  }
}

TEST_CASE("threads change no result") {
  Sampler random(ring_of("QQ[x, y, z]"), 1);
  const Matrix quadratic = random.matrix(6, 2, 2);
  const Matrix F = random.z(0) * random.matrix(6, 2, 1) + random.z(1) * quadratic;
  Context one;
  Context several;
  several.threads = 3;
  CHECK(syzygies(F, one) == syzygies(F, several));
  CHECK(std::exchange(several.threads_started, 0) > 0);
  const Matrix dense = random.matrix(3, 1, 7, 60);
  one.methods.forced["groebner"] = several.methods.forced["groebner"] = "f4";
  CHECK(groebner(dense, one) == groebner(dense, several));
  CHECK(several.threads_started > 0);
  CHECK(one.threads_started == 0);
}

TEST_CASE("the caller's observer stops every thread") {
  Context context;
  context.threads = 3;
  std::atomic<int> running = 0;
  // No task ends by itself, so three run at once only on three threads.
  context.observer = [&](const Progress&) {
    if (running == 3 || (running > 0 && context.threads_started < 2)) throw Cancelled();
  };
  const auto endless = [&](std::size_t, Context& own) {
    ++running;
    while (true) own.spend(1);
  };
  CHECK_THROWS_AS(in_parallel(3, 1'000'000, context, endless), Cancelled);
  CHECK(running == 3);
}

TEST_CASE("a sum of products is that of its parts, at any size of coefficient and degree") {
  for_each_trial(3, 12, [](Sampler& random, Context&) {
    Polynomials a;
    Polynomials b;
    Polynomial total(random.ring());
    for (std::size_t k = 0; k < 4; ++k) {
      a.push_back(random.polynomial(3, 5) * power(Polynomial(random.ring(), 7), random.between(0, 25)) /
                  Polynomial(random.ring(), 3));
      b.push_back(random.polynomial(3, 5) + power(Polynomial(random.ring(), 5), random.between(0, 30)) *
                                                power(random.z(k % 3), random.between(0, 1) * 127));
      total = total + a.back() * b.back();
    }
    CHECK(dot(random.ring(), a, b) == total);
    CHECK(dot(random.ring(), Polynomials{a[0], -a[0]}, Polynomials{b[0], b[0]}) == Polynomial(random.ring()));
  });
}
