#include "algebra/groebner.hpp"
#include "algebra/linear.hpp"
#include "algebra/membership.hpp"
#include "algebra/syzygies.hpp"
#include "algebra/syzygies_algorithms.hpp"
#include "base/errors.hpp"
#include "support/fixtures.hpp"
#include "theory/homology/resolution.hpp"

using namespace polymat;

namespace {

Matrix plain_syzygies(const Matrix& F, Context& context) {
  return GroebnerBasis(F, Record::syzygies).finish(context).syzygies();
}

}  // namespace

TEST_CASE("Gröbner bases of the twisted cubic") {
  const Ring ring = ring_of("QQ[t, x, y, z]");
  const Matrix curve = matrix(ring, "[x - t; y - t^2; z - t^3]");
  Context context;
  CHECK(groebner(curve, context, {.eliminated_variables = {0}}) ==
        matrix(ring, "[t - x; x^2 - y; x*y - z; y^2 - x*z]"));
  CHECK(groebner(curve, context, {MonomialOrder::lex}) ==
        matrix(ring, "[t - x; x^2 - y; x*y - z; x*z - y^2; y^3 - z^2]"));
}

TEST_CASE("division gives cofactors and a remainder that depends only on the class") {
  for_each_trial(3, 8, [](Sampler& random, Context& context) {
    const Matrix A = random.matrix(3, 2, 2, 2);
    const Matrix w = random.matrix(1, 2, 3);
    const Matrix member = random.matrix(1, 3, 1) * A;
    GroebnerBasis basis(A, Record::cofactors);
    const auto [quotient, remainder] = basis.finish(context).divide(w, context);
    CHECK(quotient * A + remainder == w);
    CHECK(basis.normal_form(w + member, context) == remainder);
    CHECK(*lift(A, member, context) * A == member);
    CHECK(lift(A, w, context).has_value() == remainder.is_zero());
  });
}

TEST_CASE("syzygies with shortcuts are those without, and none is redundant") {
  const auto check = [](const Matrix& F, Context& context) {
    INFO(F);
    const Matrix H = syzygies(F, context);
    CHECK(span_the_same(H, plain_syzygies(F, context)));
    CHECK(rank(H, context) + rank(F, context) == F.rows());
    for (std::size_t i = 0; i < H.rows(); ++i)
      CHECK_FALSE(spans(H.select_rows(complement({i}, H.rows())), H.select_rows({i}), context));
  };
  for_each_trial(3, 10, [&](Sampler& random, Context& context) {
    const Matrix U = random.unimodular(4, 2).matrix;
    check(U * random.matrix(4, random.between(1, 3), 1, 2), context);
  });
  Context context;
  for (const Matrix& F : awkward_matrices(ring_of("QQ[z1, z2, z3]"))) check(F, context);
}

TEST_CASE("the algorithms for syzygies agree, on random input from size 0 up") {
  std::size_t by_cramer = 0;
  std::size_t through_primes = 0;
  const auto compare = [&](const Matrix& F, const RankProfile& profile, Context& context) {
    INFO(F);
    const Matrix H = plain_syzygies(F, context);
    CHECK(span_the_same(syzygy_generators(F, context), H));
    CHECK(span_the_same(syzygies_by_buchberger(F, profile, context), H));
    if (profile.rank() + 1 == F.rows()) {
      CHECK(span_the_same(syzygies_by_cramer(F, profile, context), H));
      ++by_cramer;
    }
    if (F.ring().field().is_prime_field() && F.without_zero_rows() == F) {
      CHECK(span_the_same(syzygies_through_primes(F, profile, context), H));
      ++through_primes;
    }
  };
  for_each_trial(2, 4, [&](Sampler& random, Context& context) {
    for (std::size_t rows = 0; rows <= 4; ++rows) {
      for (std::size_t cols = 0; cols <= 3; ++cols) {
        const Matrix F = random.sparse_matrix(rows, cols, 2);
        compare(F, rank_profile(F, context), context);
        // As if the random point had been unlucky.
        if (cols > 0) compare(F, rank_profile(F.select_columns(index_range(0, cols - 1)), context), context);
      }
    }
  });
  CHECK(by_cramer >= 100);
  CHECK(through_primes >= 100);
}

TEST_CASE("the Koszul complex resolves the origin") {
  Context context;
  std::vector<std::string> shapes;
  for (const Matrix& map : free_resolution(matrix(ring_of("QQ[x, y, z]"), "[x; y; z]"), context))
    shapes.push_back(map.shape());
  CHECK(shapes == std::vector<std::string>{"3x1", "3x3", "1x3"});
}

TEST_CASE("an observer stops the work, and a degree past the limit is refused") {
  const Ring ring = ring_of("QQ[x, y]");
  Context context;
  CHECK_THROWS_AS(groebner(matrix(ring, "[x^30000*y - 1; x*y^30000 - 1]"), context), LimitError);
  Context watched;
  watched.observer = [](const Progress&) { throw Cancelled(); };
  CHECK_THROWS_AS(groebner(matrix(ring, "[x^2 - y; x*y - 1]"), watched), Cancelled);
}
