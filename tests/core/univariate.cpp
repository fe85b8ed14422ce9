// The dense engine against the general algorithms, which share nothing with it.

#include "algebra/groebner.hpp"
#include "algebra/minors.hpp"
#include "engines/dense/dense.hpp"
#include "engines/dense/smith.hpp"
#include "modular/primes.hpp"
#include "ring/divisibility.hpp"
#include "support/fixtures.hpp"

using namespace polymat;

namespace {

using dense::Form;
using MatrixProperty = std::function<void(const Matrix&, Sampler&, Context&)>;

/// From size 0 up, and at every rank. The ring has a variable that the matrices do not hold.
void for_each_in_one_variable(const MatrixProperty& property) {
  const auto trial = [&](Sampler& random, Context& context) {
    const std::size_t most = random.ring().field().is_prime_field() ? 4 : 3;
    const auto sparse = [&](std::size_t rows, std::size_t cols) {
      return Matrix(random.ring(), rows, cols).map([&](auto&) {
        return random.polynomial(2, random.between(0, 2), 1);
      });
    };
    const std::size_t rows = random.between(0, most);
    const std::size_t cols = random.between(0, most);
    const std::size_t inner = random.between(0, most);
    const Matrix F = inner < std::min(rows, cols) ? sparse(rows, inner) * sparse(inner, cols) : sparse(rows, cols);
    INFO(F);
    if (random.between(0, 1) == 0) context.methods.forced["one variable"] = "through primes";
    property(F, random, context);
  };
  for_each_trial(2, 40, trial);
}

Polynomial gcd_of_minors(const Matrix& A, std::size_t order, Context& context) {
  return gcd(A.ring(), minors(A, order, context));
}

bool is_unimodular_by_expansion(const Matrix& U) { return U.is_square() && laplace_determinant(U).is_unit(); }

std::size_t popov_pivot(const Matrix& P, std::size_t i) {
  std::size_t pivot = 0;
  for (std::size_t j = 0; j < P.cols(); ++j) pivot = P(i, j).degree() >= P(i, pivot).degree() ? j : pivot;
  return pivot;
}

/// For a matrix without zero rows.
void check_form(const Matrix& P, Form form) {
  for (std::size_t i = 0, previous = 0; i < P.rows(); ++i) {
    std::size_t pivot = form == Form::popov ? popov_pivot(P, i) : 0;
    while (P(i, pivot).is_zero()) ++pivot;
    CHECK((i == 0 || pivot > previous));
    CHECK(P(i, pivot).leading_coefficient().is_one());
    for (std::size_t k = 0; k < P.rows(); ++k) CHECK((k == i || P(k, pivot).degree() < P(i, pivot).degree()));
    previous = pivot;
  }
}

bool span_the_same_by_buchberger(const Matrix& A, const Matrix& B, Context& context) {
  const auto holds = [&](const Matrix& generators, const Matrix& rows) {
    return GroebnerBasis(generators).finish(context).normal_form(rows, context).is_zero();
  };
  return holds(A, B) && holds(B, A);
}

void check_kernel(const Matrix& F, Context& context) {
  const Matrix K = dense::kernel(F, context);
  check_form(K, Form::popov);
  CHECK((K * F).is_zero());
  CHECK(K.rows() + dense::rank(F, context) == F.rows());
  CHECK(gcd_of_minors(K, K.rows(), context).is_one());
}

void check_forms(const Matrix& F, Context& context) {
  for (const Form form : {Form::popov, Form::hermite}) {
    const auto [P, U] = dense::normal_form(F, form, context);
    const auto [G, basis] = dense::row_basis(F, form, context);
    check_form(basis, form);
    CHECK(P == stack(basis, Matrix(F.ring(), F.rows() - basis.rows(), F.cols())));
    CHECK(U * F == P);
    CHECK(is_unimodular_by_expansion(U));
    CHECK(G * basis == F);
  }
}

void check_smith_form_by_minors(const Matrix& F, Context& context) {
  const auto [U, D, V] = dense::smith_form(F, context);
  const Polynomials factors = invariant_factors(F, context);
  CHECK(U * D * V == F);
  CHECK((is_unimodular_by_expansion(U) && is_unimodular_by_expansion(V) && D.is_diagonal()));
  Polynomial product(F.ring(), 1);
  for (std::size_t i = 0; i < std::min(F.rows(), F.cols()); ++i) {
    product = product * D(i, i);
    CHECK(product.normalized() == gcd_of_minors(F, i + 1, context));
    CHECK(product.normalized() == minor_gcd(F, i + 1, context));
    CHECK(D(i, i) == (i < factors.size() ? factors[i] : Polynomial(F.ring())));
  }
}

}  // namespace

TEST_CASE("dense determinants and ranks agree with the minors") {
  for_each_in_one_variable([](const Matrix& F, Sampler& /*random*/, Context& context) {
    const std::size_t r = dense::rank(F, context);
    CHECK(!gcd_of_minors(F, r, context).is_zero());
    CHECK(gcd_of_minors(F, r + 1, context).is_zero());
    const Indices first = index_range(0, std::min(F.rows(), F.cols()));
    CHECK(dense::determinant(F.submatrix(first, first), context) == laplace_determinant(F.submatrix(first, first)));
  });
}

TEST_CASE("a dense kernel is whole, and in Popov form") {
  for_each_in_one_variable([](const Matrix& F, Sampler& /*random*/, Context& context) { check_kernel(F, context); });
}

TEST_CASE("Popov and Hermite forms have their shape, and span what a Gröbner basis spans") {
  for_each_in_one_variable([](const Matrix& F, Sampler& /*random*/, Context& context) {
    check_forms(F, context);
    CHECK(span_the_same_by_buchberger(dense::row_basis(F, Form::popov, context).basis, F, context));
  });
}

TEST_CASE("dense solutions exist when a Gröbner basis says so, and no others are lower") {
  for_each_in_one_variable([](const Matrix& A, Sampler& random, Context& context) {
    const auto row = [&](std::size_t length) {
      return Matrix(A.ring(), 1, length).map([&](auto&) { return random.polynomial(2, 2, 1); });
    };
    const Matrix known = row(A.rows());
    for (const Matrix& B : {row(A.cols()), known * A}) {
      const auto X = dense::solve(A, B, context);
      REQUIRE(X.has_value() == GroebnerBasis(A).finish(context).normal_form(B, context).is_zero());
      if (!X) continue;
      CHECK(*X * A == B);
      CHECK(dense::remainder(*X, dense::kernel(A, context), context) == *X);
      CHECK((B != known * A || X->degree() <= known.degree()));
    }
  });
}

TEST_CASE("dense completions have rows of low degree") {
  for_each_in_one_variable([](const Matrix& F, Sampler& /*random*/, Context& context) {
    const Matrix H = dense::row_basis(F, Form::popov, context).G.transposed();
    const auto [U, inverse] = dense::complete(H, context);
    CHECK(U.select_rows(index_range(0, H.rows())) == H);
    CHECK((U * inverse).is_identity());
    CHECK(U.select_rows(index_range(H.rows(), H.cols())).degree() < std::max(H.degree(), 1L));
  });
}

TEST_CASE("dense Smith forms agree with the gcds of the minors") {
  for_each_in_one_variable(
      [](const Matrix& F, Sampler& /*random*/, Context& context) { check_smith_form_by_minors(F, context); });
}

TEST_CASE("number fields and parameters go through primes to what their own arithmetic gives") {
  for (const char* field : {"QQ(I)", "QQ(w: 3*w^3 - w/2 - 2)", "QQ(sqrt(2), sqrt(-3))", "QQ(a)"}) {
    Context context;
    context.methods.forced["one variable"] = "through primes";
    Sampler random(ring_of(std::string(field) + "[x]"), 1);
    const Polynomial number = Polynomial::named(random.ring(), random.ring().names().size() - 1);
    const Matrix F = (random.matrix(4, 3, 2) + number * random.matrix(4, 3, 2)) *
                     Matrix::diagonal(random.ring(), {random.z(0) - number, random.z(0), random.z(0) - number});
    INFO(F);
    check_kernel(F, context);
    check_forms(F, context);
    check_smith_form_by_minors(F, context);
  }
}

TEST_CASE("a small field needs no lucky constants") {
  Context context;
  const Matrix F = matrix(ring_of("GF(2)[x]"), "diag({x^(7 - k)*(x + 1)^k*(x^2 + x + 1)^((k - 3)^2) for k in 0..7})");
  const auto [U, D, V] = dense::smith_form(F, context);
  CHECK(U * D * V == F);
  CHECK(D(1, 1) == polynomial(F.ring(), "x*(x + 1)*(x^2 + x + 1)"));
  CHECK(D(7, 7) == polynomial(F.ring(), "x^7*(x + 1)^7*(x^2 + x + 1)^16"));
}

TEST_CASE("the first primes may all be unlucky") {
  Primes primes(Primes::Bits::word);
  const std::string first = std::to_string(primes.next());
  const Ring ring = ring_of("QQ[x]");
  for (const std::string& p : {first, first + "*" + std::to_string(primes.next())}) {
    for (const char* text : {"[p*x - 1]", "[p, 0; 0, x]", "[1; p*x]", "[x/p, 1; 1, x]", "[x; x + p]", "[x, p; 0, x]",
                             "(p*x - 1)*[x; x + p]", "[1, x; 1, x + p]", "[p*x^2 + x, 1; x, 1; 1, p]"}) {
      INFO(text, " with p = ", p);
      Context context;
      const Matrix F = matrix(ring, std::string("{") + text + " for p in {" + p + "}}[1]");
      check_kernel(F, context);
      check_forms(F, context);
      check_smith_form_by_minors(F, context);
      const Matrix one = Matrix::identity(ring, F.cols());
      CHECK(dense::solve(F, one, context).has_value() == gcd_of_minors(F, F.cols(), context).is_one());
    }
  }
}
