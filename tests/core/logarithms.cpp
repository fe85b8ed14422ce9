#include "ring/coefficients.hpp"
#include "support/fixtures.hpp"

using namespace polymat;

TEST_CASE("tables of logarithms agree with the arithmetic of polynomials") {
  // The roots of the last two are no generators.
  for (const char* field :
       {"GF(4)", "GF(2^16)", "GF(251^2)", "GF(3)(w: w^2 + 1)", "GF(2)(w: w^4 + w^3 + w^2 + w + 1)"}) {
    const Ring ring = ring_of(std::string(field) + "[]");
    REQUIRE(Powers::serve(ring.field()));
    const Powers domain(ring);
    const auto element = [&](const Polynomial& c) { return c.is_zero() ? 0 : domain.split({c})[0].coefficients[0]; };
    Context context;
    for (int trial = 0; trial < 200; ++trial) {
      const Polynomial a = random_constant(ring, 0, 250, context);
      const Polynomial b = random_constant(ring, 0, 250, context);
      CHECK(domain.join({{{}}, {element(a)}}) == a);
      CHECK(domain.table().sum(element(a), element(b)) == element(a + b));
      CHECK(domain.table().product(element(a), element(b)) == element(a * b));
      CHECK(domain.table().negated(element(a)) == element(-a));
      if (!a.is_zero()) CHECK(domain.table().inverse(element(a)) == element(Polynomial(ring, 1) / a));
    }
  }
  CHECK_FALSE(Powers::serve(ring_of("GF(257^2)[]").field()));
}
