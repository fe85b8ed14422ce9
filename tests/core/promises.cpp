// One test for each row of "When the answer can be `unknown`" in docs/criteria.md, on input with nothing planted.

#include "algebra/ideals.hpp"
#include "algebra/linear.hpp"
#include "algebra/membership.hpp"
#include "algebra/minors.hpp"
#include "algebra/primeness.hpp"
#include "ring/substitution.hpp"
#include "support/fixtures.hpp"
#include "theory/completion/completion.hpp"
#include "theory/equivalence/diagonal.hpp"
#include "theory/equivalence/pair.hpp"
#include "theory/equivalence/smith.hpp"
#include "theory/factorization/any_divisor.hpp"
#include "theory/factorization/whole.hpp"

using namespace polymat;

namespace {

using Promise = std::function<void(const Matrix&, Sampler&, Context&)>;

/// In one, two and three variables, with as many columns as rows and up to `surplus` more.
void for_each_sparse_matrix(std::size_t trials, std::size_t surplus, const Promise& promise) {
  for (std::size_t variables = 1; variables <= 3; ++variables) {
    for_each_trial(variables, trials, [&](Sampler& random, Context& context) {
      const std::size_t rows = random.between(2, 3);
      const Matrix F = random.sparse_matrix(rows, rows + random.between(0, surplus), variables == 1 ? 3 : 2);
      INFO(F);
      promise(F, random, context);
    });
  }
}

/// The same for matrices with a d_l that is not constant. Most others have one in some of their columns.
void for_each_with_divisor(std::size_t trials,
                           const std::function<void(const Matrix&, const Divisor&, Context&)>& use) {
  for_each_sparse_matrix(trials, 1, [&](Matrix F, Sampler& random, Context& context) {
    for (int again = 0; again < 5 && minor_gcd(F, F.rows(), context).is_constant(); ++again)
      F = random.sparse_matrix(F.rows(), F.cols(), 2);
    INFO(F);
    const Divisor top = factor(minor_gcd(F, F.rows(), context)).powers;
    top.empty() ? random.skip_trial() : use(F, top, context);
  });
}

bool is_square_free(const Divisor& divisor) {
  return std::all_of(divisor.begin(), divisor.end(), [](const PrimePower& part) { return part.exponent == 1; });
}

bool passes_the_test(const Matrix& F, Context& context) {
  for (std::size_t order = 1; order <= rank(F, context); ++order) {
    if (!spans_everything(Matrix::from_column(F.ring(), reduced_minors(F, order, context)), context)) return false;
  }
  return true;
}

bool has_easy_top_divisor(const Matrix& F, Context& context) {
  if (F.is_zero()) return true;
  const Polynomial top = minor_gcd(F / gcd(F.ring(), F.entries()), rank(F, context), context);
  const Divisor primes = factor(top).powers;
  return top.variables().size() <= 1 || (primes.size() == 1 && Coordinate::of(primes.front().prime));
}

void check_smith_form(const Matrix& F, Context& context) {
  const Verdict verdict = smith_form(F, context).finding.verdict;
  if (!passes_the_test(F, context)) {
    CHECK(verdict == Verdict::no);
  } else if (has_easy_top_divisor(F, context)) {
    CHECK(verdict == Verdict::yes);
  }
}

/// The promises rest on no search, and each that fails would take seconds.
void shorten_searches(Context& context) {
  context.budgets.turn = context.budgets.search = 200'000;
  context.budgets.long_search = context.budgets.brief;
}

}  // namespace

TEST_CASE("completion, prime factors, fractions and whole factorizations are always decided") {
  for_each_sparse_matrix(8, 1, [](const Matrix& F, Sampler& random, Context& context) {
    const Matrix H = F.select_rows(index_range(1, F.rows()));
    CHECK(complete(H, context).finding.verdict == (is_zero_left_prime(H, context) ? Verdict::yes : Verdict::no));
    CHECK(lin_bose(F, context).finding.verdict != Verdict::unknown);
    CHECK(factor_fully(F, context).whole.finding.verdict == Verdict::yes);
    const Polynomial denominator = random.z(0) * random.polynomial(1, 1) + random.polynomial(0, 1);
    for (const Matrix& A : {F, beside(denominator * Matrix::identity(F.ring(), H.rows()), H)}) {
      const auto [finding, factors] = minor_prime_factor(A, context);
      CHECK((factors ? is_minor_left_prime(factors->second, context)
                     : finding.verdict == Verdict::no && A.variables().size() > 2));
    }
    const Matrix B = random.sparse_matrix(1, F.cols(), 2);
    CHECK(lift(F, B, context).has_value() == spans(F, B, context));
  });
}

TEST_CASE("a prime is undecided only in three variables, at a corank above 1, and with a higher power to spare") {
  for_each_with_divisor(8, [](const Matrix& F, const Divisor& top, Context& context) {
    for (const auto& [h, exponent] : top) {
      const Factorization result = factor_with_respect_to(F, h, context);
      if (F.variables().size() <= 2) CHECK(result.finding.verdict == Verdict::yes);
      CHECK((result.finding.verdict != Verdict::unknown || (*result.corank > 1 && exponent > *result.corank)));
    }
  });
}

TEST_CASE("a divisor is undecided only in three variables, where a lattice is not forced") {
  for_each_with_divisor(8, [](const Matrix& F, const Divisor& /*top*/, Context& context) {
    for (const auto& [d, verdict] : left_divisors(F, context)) {
      const auto problems = local_problems(F, factor(d).powers, context);
      const bool is_forced = std::all_of(problems.begin(), problems.end(), std::mem_fn(&LocalProblem::is_forced));
      if (F.variables().size() <= 2) CHECK(verdict == Verdict::yes);
      CHECK((verdict != Verdict::unknown || !is_forced));
    }
  });
}

TEST_CASE("primeness and greatest factors are decided for a square-free d_l, and agree with the list of divisors") {
  for_each_with_divisor(12, [](const Matrix& F, const Divisor& top, Context& context) {
    const Verdict is_prime = is_factor_left_prime(F, context);
    const Factorization greatest = greatest_left_factor(F, context);
    Polynomial needed(F.ring(), 1);
    for (const auto& [d, verdict] : left_divisors(F, context))
      needed = verdict == Verdict::yes ? lcm(needed, d) : needed;
    CHECK((is_prime == Verdict::no) == !needed.is_one());
    if (greatest.factor) CHECK(greatest.factor->determinant.monic() == needed.monic());
    const bool is_promised = F.variables().size() <= 2 || is_square_free(top);
    CHECK((!is_promised || (is_prime != Verdict::unknown && greatest.finding.verdict != Verdict::unknown)));
  });
}

TEST_CASE("far too many divisors to list are no obstacle") {
  const Ring ring = ring_of("QQ[x, y, z]");
  Context context;
  // Primes that no other meets, and pairs that meet where their lattices are not free.
  for (const char* d : {"product({x - i for i in 1..24})", "product({(x - i)*(x - i - y) for i in 1..10})"}) {
    const Matrix F = matrix(ring, std::string("[") + d + "*identity(2), [y; z]]");
    CHECK(is_factor_left_prime(F, context) == Verdict::yes);
    const Matrix G = matrix(ring, "[y + 1, x; 0, z + 1]");
    CHECK(greatest_left_factor(G * F, context).factor.value().determinant == laplace_determinant(G));
    CHECK(factor_fully(G * F, context).is_prime);
  }
  // Each pair splits off, though neither of its primes does.
  const Matrix pair = matrix(ring, "[x, y^2, x*y; z^2, x, y*z^2]");
  const Matrix crowd = matrix(ring, "[product({x - i for i in 1..17})*identity(2), [y; z]]");
  CHECK(is_factor_left_prime(block_diagonal(crowd, pair), context) == Verdict::no);
}

TEST_CASE("a Smith form is decided unless the test passes and the top divisor is of no known kind") {
  for_each_sparse_matrix(40, 1, [](const Matrix& F, Sampler& random, Context& context) {
    shorten_searches(context);
    check_smith_form(random.between(0, 1) == 0 ? F : F.transposed(), context);
  });
  for_each_sparse_matrix(8, 0, [](const Matrix& F, Sampler& /*random*/, Context& context) {
    CHECK((cyclic_form(F, context).finding.verdict != Verdict::unknown || !has_easy_top_divisor(F, context)));
  });
}

TEST_CASE("a unit is not lost to lighter entries, nor a top divisor in one variable to growth") {
  Context context;
  for (const auto& [ring, text] : {std::pair("QQ[x]", "[x^2, 0; x - 3, 5*x^3 + 3*x]"),
                                   {"GF(2)[x]", "[1, x^6 + x^5 + x^4 + x^3 + x^2 + x; 0, x^7 + x^4]"},
                                   {"QQ[x, y, z]",
                                    "[1 + y*z, 0, y^2; 0, 1, 0; -z^2, 0, 1 - y*z] * diag(1, x + 1, x^2 - 1) * "
                                    "[1 - x*z, z^2, 0; -x^2, 1 + x*z, 0; 0, 0, 1]"}}) {
    CHECK(smith_form(matrix(ring_of(ring), text), context).decomposition);
  }
}

TEST_CASE("a diagonal form is undecided only without a Smith form, and never for want of counting equal diagonals") {
  for_each_sparse_matrix(12, 0, [](const Matrix& F, Sampler& /*random*/, Context& context) {
    shorten_searches(context);
    const Finding finding = diagonalize(F, context).finding;
    if (smith_form(F, context).decomposition) CHECK(finding.verdict == Verdict::yes);
    CHECK((finding.verdict != Verdict::unknown || finding.reason.is<because::Summands>()));
  });
  Context context;
  const Matrix F = matrix(ring_of("QQ[x, y]"), "diag([x, y; 0, x], {x^k for k in 1..9})");
  CHECK(diagonalize(F, context).finding.verdict == Verdict::no);
}

TEST_CASE("two matrices are decided if their minors differ, or if both reach a Smith form") {
  for_each_sparse_matrix(12, 0, [](const Matrix& A, Sampler& random, Context& context) {
    shorten_searches(context);
    context.budgets.long_search = context.budgets.brief;
    const Matrix B = random.between(0, 2) == 0 ? random.sparse_matrix(A.rows(), A.cols(), 2) : A.transposed();
    INFO(B);
    bool do_minors_agree = true;
    for (std::size_t order = 1; order <= A.rows(); ++order)
      do_minors_agree = do_minors_agree && minor_ideal(A, order, context) == minor_ideal(B, order, context);
    const Verdict verdict = equivalent(A, B, context).finding.verdict;
    if (!do_minors_agree) {
      CHECK(verdict == Verdict::no);
    } else if (smith_form(A, context).decomposition && smith_form(B, context).decomposition) {
      CHECK(verdict == Verdict::yes);
    }
  });
}
