#include "algebra/assumptions.hpp"
#include "algebra/minors.hpp"
#include "algebra/sylvester.hpp"
#include "support/fixtures.hpp"
#include "theory/completion/completion.hpp"
#include "theory/equivalence/smith.hpp"

using namespace polymat;

namespace {

const char* const eight_parameters = "QQ(a, b, c, d, e, f, g, h)[s]";

/// With nothing planted: each coefficient is 0, 1, a parameter or a sum of two.
Matrix symbolic_matrix(Sampler& random, std::size_t rows, std::size_t cols) {
  const auto part = [&] {
    const std::size_t choice = random.between(0, 12);
    return choice < 8 ? Polynomial::named(random.ring(), 1 + choice) : Polynomial(random.ring(), choice == 8 ? 1 : 0);
  };
  return Matrix(random.ring(), rows, cols).map([&](const Polynomial&) {
    return part() * random.z(0) + part() + part();
  });
}

}  // namespace

TEST_CASE("Smith forms and completions over many parameters") {
  std::size_t symbolic = 0;
  for (std::uint64_t seed = 0; seed < 24; ++seed) {
    Sampler random(ring_of(eight_parameters), seed);
    Context context;
    const std::size_t rows = random.between(1, 2);
    const Matrix F = symbolic_matrix(random, rows, rows + random.between(0, 1));
    INFO(F);
    symbolic += static_cast<std::size_t>(has_many_parameters(F));
    const auto [U, D, V] = smith_form(F, context).decomposition.value();
    CHECK(U * D * V == F);
    CHECK(laplace_determinant(U).is_unit());
    CHECK(laplace_determinant(V).is_unit());
    const auto completion = complete(F, context).U;
    CHECK(completion.has_value() == D(rows - 1, rows - 1).is_one());
    if (completion) CHECK((completion->matrix * completion->inverse).is_identity());
  }
  CHECK(symbolic >= 5);
}

TEST_CASE("a repeated invariant factor over many parameters") {
  const Ring ring = ring_of(eight_parameters);
  Context context;
  const Matrix part = matrix(ring, "[a*s^2 + b + c, -c; -c, d*s^2 + c + e]");
  const Matrix D = smith_form(block_diagonal(part, part), context).decomposition.value().D;
  const Polynomial det = laplace_determinant(part).monic();
  CHECK(D == Matrix::diagonal(ring, {Polynomial(ring, 1), Polynomial(ring, 1), det, det}));
}

TEST_CASE("minors stay coprime wherever the assumptions on many parameters hold") {
  std::size_t checked = 0;
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    Sampler random(ring_of(eight_parameters), seed);
    Context context;
    const Matrix F = symbolic_matrix(random, 2, 3);
    INFO(F);
    if (!is_zlp(F, context)) continue;
    const Polynomials conditions = conditions_of(context.take_assumptions(), context).nonzero;
    for (std::size_t trial = 0; trial < 25; ++trial) {
      const auto at_values = random.specialized({F}, conditions);
      if (at_values.empty()) continue;
      CHECK(minor_gcd(at_values.front(), 2, context).is_one());
      ++checked;
    }
  }
  CHECK(checked >= 30);
}
