// The ways through primes and points, against arithmetic in the field itself, and against values for the parameters.

#include "algebra/assumptions.hpp"
#include "algebra/groebner.hpp"
#include "algebra/membership.hpp"
#include "algebra/minors.hpp"
#include "algebra/syzygies.hpp"
#include "engines/dense/dense.hpp"
#include "engines/groebner/f4/f4.hpp"
#include "support/fixtures.hpp"

using namespace polymat;

namespace {

Context through_primes() {
  Context context;
  context.methods.disabled = {"groebner/buchberger", "membership/buchberger", "lift/buchberger", "kernel/buchberger",
                              "one variable/in the field"};
  return context;
}

/// Half of its coefficients vanish at some small value of a name of the field.
Matrix with_names(Sampler& random, const Matrix& A) {
  const Ring& ring = random.ring();
  return A.map([&](const Polynomial& p) {
    const Polynomial name = Polynomial::named(ring, random.between(ring.variable_count(), ring.names().size() - 1));
    return p + name * random.polynomial(1, random.between(0, 1));
  });
}

using Work = std::function<Matrix(const Matrix&, Context&)>;
using Agreement = std::function<bool(const Matrix&, const Matrix&)>;

/// Wherever the assumptions allow, the result at some values agrees with the result for those values.
void check_at_values(const char* variables, const std::function<Matrix(Sampler&)>& input, const Work& work,
                     const Agreement& agree) {
  std::size_t allowed = 0;
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    Sampler random(ring_of((seed % 4 == 0 ? "QQ(a, b)" : "QQ(a)") + std::string(variables)), seed);
    const Matrix F = with_names(random, input(random));
    INFO(F);
    Context context = through_primes();
    const Matrix general = work(F, context);
    const Polynomials conditions = conditions_of(context.take_assumptions(), context).nonzero;
    for (std::size_t trial = 0; trial < 8; ++trial) {
      const std::vector<Matrix> at_values = random.specialized({F, general}, conditions);
      if (at_values.empty()) continue;
      Context plain;
      CHECK(agree(at_values[1], work(at_values[0], plain)));
      ++allowed;
    }
  }
  CHECK(allowed >= 50);
}

}  // namespace

TEST_CASE("F4 and its syzygies agree with Buchberger's algorithm when many coefficients hold names") {
  for (const char* field :
       {"QQ(I)", "QQ(w: 3*w^3 - w/2 - 2)", "QQ(sqrt(2), sqrt(-3))", "QQ(a)", "QQ(a, I)", "QQ(a, b)"}) {
    for (std::uint64_t seed = 0; seed < 6; ++seed) {
      Sampler random(ring_of(std::string(field) + "[x, y]"), seed);
      const Matrix F = with_names(random, seed % 2 == 0 ? random.matrix(2, 1, 2) : random.matrix(3, 2, 1, 2));
      INFO(field, F);
      Context context = through_primes();
      CHECK(groebner_by("f4", F) == groebner_by("buchberger", F));
      const Matrix tall = stack(F, random.matrix(1, F.cols(), 2, 2));
      const Matrix H = syzygy_generators(tall, context);
      CHECK((H * tall).is_zero());
      CHECK(spans(H, GroebnerBasis(tall, Record::syzygies).finish(context).syzygies(), context));
    }
  }
}

TEST_CASE("cofactors through primes exist exactly when Buchberger's do") {
  for_each_trial(2, 16, [](Sampler& random, Context& context) {
    const Matrix A = random.matrix(random.between(2, 4), random.between(1, 2), 2, 2);
    Context hasty = through_primes();
    for (const Matrix& B : {random.matrix(1, A.rows(), 1) * A, Matrix::identity(A.ring(), A.cols())}) {
      INFO(A, B);
      const auto X = lift(A, B, hasty);
      REQUIRE(X.has_value() == GroebnerBasis(A).finish(context).normal_form(B, context).is_zero());
      if (X) CHECK(*X * A == B);
    }
    if (!A.ring().field().is_finite() && !A.is_zero())
      CHECK(span_the_same(f4::likely_basis_cofactors(A, context) * A, A));
  });
}

TEST_CASE("a change of order finds Buchberger's basis") {
  for_each_trial(2, 12, [](Sampler& random, Context&) {
    const std::size_t cols = random.between(1, 2);
    const Matrix A = random.matrix(cols + 1, cols, 3 - cols, 5);
    INFO(A);
    Context context = through_primes();
    for (const ModuleOrder& order : {ModuleOrder{MonomialOrder::lex}, {.eliminated_variables = {1}}})
      CHECK(groebner(A, context, order) == groebner_by("buchberger", A, order));
  });
}

TEST_CASE("a lifted Gröbner basis stays one wherever its assumptions hold") {
  check_at_values(
      "[x, y]", [](Sampler& random) { return random.matrix(random.between(2, 3), 1, 2); },
      [](const Matrix& F, Context& context) { return groebner(F, context); },
      [](const Matrix& A, const Matrix& B) { return normalize_rows(A) == B; });
}

TEST_CASE("lifted syzygies still generate wherever their assumptions hold") {
  for (const char* variables : {"[x]", "[x, y]"}) {
    check_at_values(
        variables, [](Sampler& random) { return random.matrix(4, random.between(1, 2), 1, 2); }, syzygy_generators,
        span_the_same);
  }
}

TEST_CASE("lifted normal forms and invariant factors stay the same wherever their assumptions hold") {
  const auto input = [](Sampler& random) { return random.matrix(random.between(2, 3), 2, 2, 2); };
  for (const dense::Form form : {dense::Form::popov, dense::Form::hermite}) {
    check_at_values(
        "[x]", input, [&](const Matrix& F, Context& context) { return normal_form(F, form, context).form; },
        std::equal_to<>());
    check_at_values(
        "[x]", input, [&](const Matrix& F, Context& context) { return row_basis(F, form, context).basis; },
        std::equal_to<>());
  }
  check_at_values(
      "[x]", [](Sampler& random) { return random.matrix(4, random.between(4, 5), 1, 3); },
      [](const Matrix& F, Context& context) { return Matrix::from_row(F.ring(), invariant_factors(F, context)); },
      std::equal_to<>());
}
