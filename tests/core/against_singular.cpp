#include "algebra/groebner.hpp"
#include "algebra/linear.hpp"
#include "algebra/submodules.hpp"
#include "algebra/syzygies.hpp"
#include "ring/divisibility.hpp"
#include "ring/substitution.hpp"
#include "support/fixtures.hpp"
#include "support/singular.hpp"

using namespace polymat;

namespace {

bool singular_has(const Field& field) { return field.characteristic < (1U << 29U); }

/// Prints 1 if M2 is the reduced basis of M1, up to order and constants.
constexpr const char* same_basis = R"(option(redSB); option(redTail);
  module G = simplify(std(M1), 3); module H = simplify(M2, 3);
  module both = G, H; size(G) == size(H) && size(simplify(both, 6)) == size(G);)";

}  // namespace

TEST_CASE("Gröbner bases are Singular's, in each order") {
  for_each_trial(
      3, 8,
      [](Sampler& random, Context& context) {
        const std::size_t cols = random.between(1, 2);
        const Matrix A = random.matrix(random.between(2, 3), cols, 2, cols == 1 ? 4 : 2);
        INFO(A);
        CHECK(ask_singular({A, groebner(A, context)}, "(dp, c)", same_basis) == "1");
        CHECK(ask_singular({A, groebner(A, context, {MonomialOrder::lex})}, "(lp, c)", same_basis) == "1");
        CHECK(ask_singular({A, groebner(A, context, {.eliminated_variables = {0}})}, "(dp(1), dp(2), c)", same_basis) ==
              "1");
      },
      singular_has);
}

TEST_CASE("syzygies are Singular's") {
  for_each_trial(
      3, 8,
      [](Sampler& random, Context& context) {
        const Matrix F = random.matrix(4, random.between(1, 2), 2, 2);
        INFO(F);
        CHECK(ask_singular({F, syzygies(F, context)}, "dp",
                           "module S = syz(module(M1[2..5])); size(reduce(S, std(M2))), size(reduce(M2, std(S)));") ==
              "0 0");
      },
      singular_has);
}

TEST_CASE("syzygies too large for Buchberger's algorithm are Singular's modulo a prime") {
  const Ring ring = ring_of("QQ[x, y, z]");
  const Ring modular = ring_of("GF(32003)[x, y, z]");
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    Sampler random(ring, seed);
    Context context;
    Matrix F = random.matrix(random.between(5, 6), random.between(2, 3), 2, 4);
    // With a common zero of all entries, Cramer's rule misses some.
    if (seed % 2 == 1) F = F.map([](const Polynomial& p) { return p - homogeneous_part(p, 0); });
    if (seed % 4 == 3) F = beside(F, F * random.matrix(F.cols(), 1, 1));
    INFO(F);
    CHECK(ask_singular({transfer(F, modular), transfer(syzygies(F, context), modular)}, "dp",
                       "size(reduce(syz(module(M1[2..ncols(M1)])), std(M2)));") == "0");
  }
}

TEST_CASE("the comparison notices a basis that is not finished") {
  const Matrix A = matrix(ring_of("QQ[x, y]"), "[x^2 - y; x*y - 1]");
  CHECK(ask_singular({A, A}, "(dp, c)", same_basis) == "0");
}

TEST_CASE("intersections, quotients, saturations and dimensions are Singular's") {
  for_each_trial(
      3, 6,
      [](Sampler& random, Context& context) {
        const std::size_t cols = random.between(1, 2);
        const Polynomials ideal{random.z(0), random.polynomial(1, 2)};
        const Matrix M =
            stack(power(ideal[0], 2) * random.matrix(2, cols, 1, 2), ideal[1] * random.matrix(1, cols, 1, 2));
        const Matrix N = random.matrix(2, cols, 1, 2);
        INFO(M, N);
        CHECK(ask_singular(
                  {M, N, Matrix::from_column(M.ring(), ideal), intersection(M, N, context),
                   ideal_quotient(M, N, context), module_quotient(M, ideal, context), saturation(M, ideal, context)},
                  "dp", R"(LIB "elim.lib"; ideal J = ideal(matrix(M3));
      proc same(module A, module B) { return(size(reduce(A, std(B))) + size(reduce(B, std(A))) == 0); }
      list saturated = sat(M1, J);  // sat gives a list in Singular 4.3.1, and a module in 4.4
      same(M4, intersect(M1, M2)), same(M5, quotient(M1, M2)), same(M6, quotient(M1, J)), same(M7, saturated[1]), dim(std(M1));)") ==
              "1 1 1 1 " + std::to_string(dimension(M, context)));
      },
      singular_has);
}

TEST_CASE("the degree of a cokernel is Singular's, whatever the generators") {
  for_each_trial(
      3, 8,
      [](Sampler& random, Context& context) {
        const Matrix M = random.matrix(random.between(2, 3), random.between(1, 2), 3, 2);
        INFO(M);
        const std::string degree = cokernel_degree(M, context).to_string();
        CHECK(cokernel_degree(random.unimodular(M.rows(), 2).matrix * M, context).to_string() == degree);
        if (dimension(M, context) < 0) return random.skip_trial();
        CHECK(ask_singular({M}, "(dp, c)",
                           "module S = M1; attrib(S, \"rank\", " + std::to_string(M.cols()) + "); mult(std(S));") ==
              degree);
      },
      singular_has);
}

TEST_CASE("gcds and numbers of factors of sparse random polynomials are Singular's") {
  std::size_t reducible = 0;
  for (const std::string field : {"GF(4)", "GF(8)", "GF(9)", "GF(101^2)", "QQ(sqrt(2), sqrt(3))", "QQ(sqrt(5), I)"}) {
    Sampler random(ring_of(field + "[x, y]"), 0);
    Polynomials as;
    Polynomials bs;
    Polynomials gcds;
    std::string counts;
    for (std::size_t trial = 0; trial < 20; ++trial) {
      // In one variable and in two. Only every other pair is given a common factor.
      const auto sample = [&](std::size_t degree) {
        return random.polynomial(degree - 1, 3, trial % 4 / 2) + random.unit() * power(random.z(1), degree);
      };
      const Polynomial common = trial % 2 == 0 ? sample(2) : random.unit();
      as.push_back(sample(4) * common);
      bs.push_back(sample(3) * common);
      gcds.push_back(gcd(as.back(), bs.back()));
      const Factored found = factor(as.back());
      CHECK(found.expanded() == as.back());
      counts += "1 " + std::to_string(found.powers.size()) + "\n";
      if (found.powers.size() > 1) ++reducible;
    }
    const auto column = [&](const Polynomials& entries) { return Matrix::from_column(random.ring(), entries); };
    INFO(field);
    CHECK(ask_singular({column(as), column(bs), column(gcds)}, "dp", R"(int i; poly g;
      for (i = 2; i <= ncols(M1); i++) {
        g = gcd(M1[i][1], M2[i][1]);
        g * leadcoef(M3[i][1]) == M3[i][1] * leadcoef(g), size(factorize(M1[i][1], 1));
      })") + "\n" ==
          counts);
  }
  CHECK(reducible >= 60);
}

TEST_CASE("determinants and their factors are Singular's") {
  for_each_trial(
      2, 8,
      [](Sampler& random, Context& context) {
        // The last two entries split over QQ(I) and over QQ(w), and not over QQ.
        const Polynomial repeated = random.coordinate();
        const Polynomials diagonal{repeated * random.coordinate(), repeated * polynomial(random.ring(), "z1^2 + z2^2"),
                                   polynomial(random.ring(), "z1^3 - 2*z2^3")};
        const Matrix F = random.mixed(Matrix::diagonal(random.ring(), diagonal), 2);
        const Factored found = factor(determinant(F, context));
        Polynomials powers{found.unit};
        for (const auto& [prime, exponent] : found.powers) powers.push_back(power(prime, exponent));
        INFO(F);
        CHECK(ask_singular({F, Matrix::from_column(F.ring(), powers)}, "dp", R"(
      poly d = det(matrix(module(M1[2..4]))); ideal ours = simplify(ideal(matrix(M2)), 2); list L = factorize(d);
      poly whole = 1; ideal theirs; int i;
      for (i = 1; i <= ncols(ours); i++) { whole = whole * ours[i]; }
      for (i = 1; i <= ncols(L[1]); i++) { theirs[i] = L[1][i]^L[2][i]; }
      ideal both = simplify(ours, 1), simplify(theirs, 1);
      whole == d, size(ours) == size(theirs), size(simplify(both, 6)) == size(ours);)") == "1 1 1");
      },
      singular_has);
}
