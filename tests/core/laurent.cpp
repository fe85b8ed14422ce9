// Laurent rings have no peer here. So answers are held to those over the polynomial ring, where theory relates the two,
// and to those for the same matrix in other coordinates.

#include "matrix/laurent.hpp"

#include "algebra/ideals.hpp"
#include "algebra/membership.hpp"
#include "algebra/minors.hpp"
#include "algebra/one_variable.hpp"
#include "algebra/redundancy.hpp"
#include "algebra/submodules.hpp"
#include "algebra/syzygies.hpp"
#include "matrix/entrywise.hpp"
#include "matrix/simplify.hpp"
#include "results/commands.hpp"
#include "ring/substitution.hpp"
#include "support/fixtures.hpp"
#include "theory/factorization/whole.hpp"
#include "theory/homology/resolution.hpp"

using namespace polymat;

namespace {

Ring laurent_ring_of(const Sampler& random) { return Ring::laurent(random.ring().field(), random.ring().variables()); }

Polynomial random_monomial(Sampler& random) {
  Shift exponents(random.ring().variable_count());
  for (long& exponent : exponents) exponent = static_cast<long>(random.between(0, 2)) - 1;
  return monomial_of(laurent_ring_of(random), exponents);
}

/// With nothing planted.
Matrix sparse_laurent_matrix(Sampler& random, std::size_t rows, std::size_t cols) {
  return transfer(random.sparse_matrix(rows, cols, 2), laurent_ring_of(random)).map([&](const Polynomial& p) {
    return random.between(0, 2) == 0 ? p * random_monomial(random) : p;
  });
}

/// The image under an automorphism: z1 goes to 1/z1, and the other variables are multiplied by z1.
Matrix in_other_coordinates(const Matrix& A) {
  Polynomials images = identity_images(A.ring());
  for (std::size_t z = 1; z < images.size(); ++z) images[z] = images[z] * images[0];
  images[0] = Polynomial(A.ring(), 1) / images[0];
  return A.map([&](const Polynomial& p) { return compose(p, images); });
}

void for_each_laurent_matrix(std::size_t trials, std::size_t surplus,
                             const std::function<void(const Matrix&, Sampler&, Context&)>& property) {
  for (std::size_t variables = 1; variables <= 3; ++variables) {
    for_each_trial(variables, trials, [&](Sampler& random, Context& context) {
      const std::size_t rows = variables == 1 ? random.between(1, 3) : 2;
      const Matrix F = sparse_laurent_matrix(random, rows, rows + random.between(0, surplus));
      INFO(F);
      property(F, random, context);
    });
  }
}

const Matrix& part_of(const Result& result, const std::string& name) {
  const auto found =
      std::find_if(result.outcome.parts.begin(), result.outcome.parts.end(), [&](auto& p) { return p.name == name; });
  REQUIRE(found != result.outcome.parts.end());
  return std::get<Matrix>(found->value);
}

bool is_single_term(const Polynomial& p) { return p.term_count() == 1; }

bool can_both_hold(const Result& a, const Result& b) {
  const Verdict first = a.judgement.verdict;
  return first == b.judgement.verdict || first == Verdict::unknown || b.judgement.verdict == Verdict::unknown;
}

/// The polynomial rows that a Laurent matrix spans, found without Laurent rings.
Matrix saturated_at_the_axes(const Matrix& A, Context& context) {
  const Matrix P = cleared(A);
  return saturation(P, {Polynomial::monomial(P.ring(), Exponents(P.ring().variable_count(), 1))}, context);
}

}  // namespace

TEST_CASE("Laurent membership is polynomial membership after saturating at the axes") {
  for_each_laurent_matrix(6, 1, [](const Matrix& F, Sampler& random, Context& context) {
    const Matrix A = F.transposed();
    const Matrix polynomial_rows = saturated_at_the_axes(A, context);
    for (const Matrix& B : {sparse_laurent_matrix(random, 1, A.cols()), transfer(polynomial_rows, A.ring())}) {
      const auto X = lift(A, B, context);
      CHECK(X.has_value() == spans(polynomial_rows, cleared(B), context));
      CHECK(X.has_value() == spans(A, B, context));
      CHECK((X ? *X * A == B : !remainder_modulo(A, B, context).is_zero()));
    }
    CHECK(dimension(A, context) == dimension(polynomial_rows, context));
    if (dimension(A, context) <= 0)
      CHECK(cokernel_degree(A, context).to_string() == cokernel_degree(in_other_coordinates(A), context).to_string());
  });
}

TEST_CASE("Laurent syzygies generate, and resolutions are exact") {
  for_each_laurent_matrix(6, 2, [](const Matrix& F, Sampler& /*random*/, Context& context) {
    const std::vector<Matrix> maps = free_resolution(F.transposed(), context);
    for (std::size_t i = 0; i < maps.size(); ++i) {
      const Matrix H = i + 1 < maps.size() ? maps[i + 1] : Matrix(F.ring(), 0, maps[i].rows());
      CHECK((H * maps[i]).is_zero());
      CHECK(spans(H, transfer(syzygies(cleared(maps[i]), context), F.ring()), context));
    }
    const Matrix fewer = irredundant_rows(F.transposed(), context);
    CHECK(spans(fewer, F.transposed(), context));
    for (std::size_t i = 0; i < fewer.rows(); ++i)
      CHECK(!spans(fewer.select_rows(complement({i}, fewer.rows())), fewer.select_rows({i}), context));
  });
}

TEST_CASE("Laurent rows are completed exactly if their minors have no common zero off the axes") {
  for_each_laurent_matrix(8, 2, [](const Matrix& H, Sampler& /*random*/, Context& context) {
    const Matrix all_minors = Matrix::from_column(H.ring(), minors(H, H.rows(), context));
    const Result result = commands::complete(H, context);
    const bool is_prime = spans_everything(saturated_at_the_axes(all_minors, context), context);
    REQUIRE(result.judgement.verdict == (is_prime ? Verdict::yes : Verdict::no));
    if (!is_prime) return;
    CHECK(part_of(result, "U").select_rows(index_range(0, H.rows())) == H);
    CHECK((part_of(result, "U") * part_of(result, "inverse")).is_identity());
  });
}

TEST_CASE("rows of a Laurent unimodular matrix are completed") {
  for_each_trial(2, 10, [](Sampler& random, Context& context) {
    const std::size_t size = random.between(2, 4);
    const Ring ring = laurent_ring_of(random);
    Matrix U = Matrix::identity(ring, size);
    for (std::size_t step = 0; step < 2; ++step) {
      Polynomials shifts;
      while (shifts.size() < size) shifts.push_back(random_monomial(random));
      U = transfer(random.unimodular(size, 2).matrix, ring) * Matrix::diagonal(ring, shifts) * U;
    }
    const Matrix H = U.select_rows(index_range(0, random.between(1, size - 1)));
    INFO(H);
    const Result result = commands::complete(H, context);
    CHECK(part_of(result, "U").select_rows(index_range(0, H.rows())) == H);
    CHECK(laplace_determinant(part_of(result, "U")).is_one());
  });
}

TEST_CASE("a dense Laurent row gets a completion as small as among polynomials, in any coordinates") {
  const Ring ring = ring_of("QQ[x, y] laurent");
  const Matrix H = matrix(ring, "polyphase({(1 + x)^3*(1 + y)^3*(1 + x*y)^4}, [2, 0; 0, 2])");
  const auto bits = [](const Matrix& row) {
    Context context;
    const Result result = commands::complete(row, context);
    std::size_t total = 0;
    for (const Polynomial& p : part_of(result, "inverse").entries()) total += p.term_count() * p.height();
    return total;
  };
  const std::size_t among_polynomials = bits(cleared(H));
  for (const char* images : {"[x, y]", "[1/x, y]", "[x*y^2, x*y]"})
    CHECK(bits(composed(H, matrix(ring, images).entries())) <= 2 * among_polynomials);
}

TEST_CASE("a symmetric filter is completed by a shorter symmetric one") {
  for_each_trial(1, 10, [](Sampler& random, Context& context) {
    const Ring ring = laurent_ring_of(random);
    const Polynomial z = Polynomial::variable(ring, 0);
    const auto mirrored = [&](const Polynomial& p) { return compose(p, {Polynomial(ring, 1) / z}); };
    const auto half = [&] { return transfer(random.polynomial(4, 4), ring); };
    const Polynomial even = half();
    const Polynomial odd = half();
    const Matrix H = Matrix::from_row(ring, {even + mirrored(even), odd + mirrored(odd) / z});
    INFO(H);
    const Result result = commands::complete(H, context);
    if (result.judgement.verdict == Verdict::no || best_unit(H, 0)) return;
    const Matrix& U = part_of(result, "U");
    CHECK(U(1, 0) == z * mirrored(U(1, 0)));
    CHECK(U(1, 1) == mirrored(U(1, 1)));
    CHECK(width(U(1, 0)) < width(U(0, 0)));
  });
}

TEST_CASE("a filter of 900 taps gets its symmetric partner too") {
  const Ring ring = ring_of("GF(32003)[z] laurent");
  const Matrix H = matrix(ring, "[(z + 3 + 1/z)^225, (z + 5 + 1/z)^224*(1 + 1/z)]");
  Context context;
  const Polynomial d = part_of(commands::complete(H, context), "U")(1, 1);
  CHECK(d == compose(d, {polynomial(ring, "1/z")}));
}

TEST_CASE("Laurent factors do not depend on coordinates, and all exist in two variables") {
  for_each_laurent_matrix(8, 1, [](const Matrix& F, Sampler& /*random*/, Context& context) {
    const Polynomial top = minor_gcd(F, F.rows(), context);
    const Result whole = commands::factor(F, Side::left, context);
    CHECK(part_of(whole, "G") * part_of(whole, "F1") == F);
    if (top.is_zero()) return;
    if (F.variables().size() <= 2) CHECK(minor_gcd(part_of(whole, "F1"), F.rows(), context).is_one());
    for (const auto& [h, exponent] : factor(top).powers) {
      CHECK(!is_single_term(h));
      const Result result = commands::factor_exactly(F, h, Side::left, context);
      const Polynomial moved = in_other_coordinates(Matrix::from_row(F.ring(), {h}))(0, 0);
      CHECK(can_both_hold(result, commands::factor_exactly(in_other_coordinates(F), moved, Side::left, context)));
      if (F.variables().size() <= 2) CHECK(result.judgement.verdict == Verdict::yes);
      if (result.judgement.verdict != Verdict::yes) continue;
      CHECK(part_of(result, "G") * part_of(result, "F1") == F);
      CHECK(laplace_determinant(part_of(result, "G")) == h);
    }
  });
}

TEST_CASE("Laurent forms do not depend on coordinates, and exist where polynomial ones do") {
  for_each_laurent_matrix(8, 1, [](const Matrix& F, Sampler& /*random*/, Context& context) {
    for (const auto command : {commands::smith_form, commands::diagonal_form}) {
      const Result result = command(F, context);
      CHECK(can_both_hold(result, command(in_other_coordinates(F), context)));
      if (command(cleared(F), context).judgement.verdict == Verdict::yes)
        CHECK(result.judgement.verdict != Verdict::no);
      if (F.variables().size() <= 1) CHECK(result.judgement.verdict == Verdict::yes);
      if (result.judgement.verdict != Verdict::yes) continue;
      CHECK(part_of(result, "U") * part_of(result, "D") * part_of(result, "V") == F);
      CHECK(part_of(result, "D").is_diagonal());
      CHECK(is_single_term(laplace_determinant(part_of(result, "U")) * laplace_determinant(part_of(result, "V"))));
    }
  });
}

TEST_CASE("the Laurent Hermite form depends only on the row module") {
  for_each_trial(1, 8, [](Sampler& random, Context& context) {
    const Matrix F = sparse_laurent_matrix(random, 3, random.between(1, 3));
    INFO(F);
    const auto [H, U] = hermite_form(F, context);
    CHECK(U * F == H);
    CHECK(is_single_term(laplace_determinant(U)));
    const Matrix mixed =
        random_monomial(random) * in_other_coordinates(transfer(random.unimodular(3, 3).matrix, F.ring()));
    CHECK(hermite_form(mixed * F, context).H == H);
  });
}

TEST_CASE("a Laurent combination in one variable is no larger than a plain one") {
  Context context;
  const Ring ring = ring_of("QQ[s] laurent");
  CHECK(lift(matrix(ring, "[s^5; 1 + s]"), matrix(ring, "[1 + s]"), context) == matrix(ring, "[0, 1]"));
  CHECK(lift(matrix(ring, "[1; s^-2 + 3 + s]"), matrix(ring, "[s^-1]"), context) == matrix(ring, "[s^-1, 0]"));
}

TEST_CASE("an obstruction counts only off the axes") {
  Context context;
  const Ring ring = ring_of("QQ[x, y, z] laurent");
  const auto completion = [&](const char* H) { return commands::complete(matrix(ring, H), context).judgement.verdict; };
  CHECK(completion("[x + y, x - y]") == Verdict::yes);
  CHECK(completion("[x - 1, x + y - 1, y^2 + x - 1]") == Verdict::yes);
  CHECK(completion("[x - 1, y - 1]") == Verdict::no);
  const auto factoring = [&](const char* F) {
    return commands::factor_wrt(matrix(ring, F), polynomial(ring, "x - 1"), Side::left, context).judgement.verdict;
  };
  CHECK(factoring("[x - 1, 0, y + z; 0, x - 1, y - z]") == Verdict::yes);
  CHECK(factoring("[x - 1, 0, y - 1; 0, x - 1, z - 1]") == Verdict::no);
}
