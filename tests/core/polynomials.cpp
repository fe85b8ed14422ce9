#include "base/errors.hpp"
#include "ring/divisibility.hpp"
#include "ring/flint_polynomial.hpp"
#include "ring/fused.hpp"
#include "ring/substitution.hpp"
#include "support/fixtures.hpp"

using namespace polymat;

TEST_CASE("a printed polynomial reads back, expanded or factored") {
  for_each_trial(3, 10, [](Sampler& random, Context&) {
    const Polynomial p = random.polynomial(3, 4) * power(random.polynomial(2, 2), 2) / random.unit();
    CHECK(polynomial(random.ring(), p.to_string()) == p);
    CHECK(polynomial(random.ring(), factor(p).to_string()) == p);
  });
}

TEST_CASE("terms print in the ring's order") {
  CHECK(polynomial(ring_of("QQ[x, y]"), "-1 + x + y^2 + 1.5*y*x^2").to_string() == "3/2*x^2*y + y^2 + x - 1");
  CHECK(polynomial(ring_of("QQ[x, y] lex"), "y^2 - x").to_string() == "-x + y^2");
  CHECK(polynomial(ring_of("GF(7)[x]"), "6*x + 1/2").to_string() == "-x - 3");
}

TEST_CASE("gcds, factors and division agree with what was planted") {
  for_each_trial(3, 10, [](Sampler& random, Context&) {
    const Polynomial h = random.coordinate();
    const Polynomial a = random.polynomial(2, 3) * h + random.unit();
    CHECK(gcd(a * h * h, h * h * h) == (h * h).normalized());
    CHECK(multiplicity(h, a * h * h) == 2);
    CHECK(is_irreducible(h));
    CHECK(factor(a * h).expanded() == a * h);
    const auto [quotient, remainder] = divide(a * a, h);
    CHECK(quotient * h + remainder == a * a);
    CHECK_FALSE(exact_quotient(a, h));
  });
}

TEST_CASE("substitution is a homomorphism, and a coordinate vanishes on itself") {
  for_each_trial(3, 10, [](Sampler& random, Context&) {
    const Polynomials images = random.matrix(1, 3, 2).entries();
    const Polynomial a = random.polynomial(3, 4);
    const Polynomial b = random.polynomial(3, 4);
    CHECK(compose(a * b + random.z(1), images) == compose(a, images) * compose(b, images) + images[1]);
    const Polynomial h = random.coordinate();
    CHECK(Coordinate::of(h)->restrict(h * a).is_zero());
  });
  CHECK_FALSE(Coordinate::of(polynomial(ring_of("QQ[x, y]"), "x*y - 1")));
}

TEST_CASE("what FLINT would abort on is an error") {
  const Ring ring = ring_of("GF(5)[x]");
  const Polynomial x = Polynomial::variable(ring, 0);
  CHECK_THROWS_AS(x / Polynomial(ring), MathError);
  CHECK_THROWS_AS(Polynomial::number(ring, "1/5"), MathError);
  CHECK_THROWS_AS(x + polynomial(ring_of("QQ[x]"), "x"), MathError);
  CHECK_THROWS_AS(power(x, 1UL << 62U), LimitError);
  CHECK_THROWS_AS(Field::modulo(91), MathError);
}

TEST_CASE("fused arithmetic agrees with its steps") {
  std::size_t sizes = 0;
  for (const std::size_t variables : {1U, 3U, 7U, 9U}) {
    for_each_trial(variables, 12, [&](Sampler& random, Context&) {
      const Ring& ring = random.ring();
      const auto sample = [&] {
        const Polynomial p = random.polynomial(random.between(0, 4), random.between(1, 9)) / random.unit();
        // Coefficients and exponents that outgrow their words.
        if (random.between(0, 3) == 0) return p + power(Polynomial(ring, 3), random.between(15, 45));
        return random.between(0, 5) == 0 ? p * power(random.z(0), random.between(50, 130)) : p;
      };
      const Polynomial q = sample();
      const Polynomial b = sample();
      for (const Polynomial& a : {sample(), sample() - q * b, -q * b, Polynomial(ring)}) {
        const Polynomial total = a + q * b;
        CHECK(plus_product(a, q, b) == total);
        const auto size = size_of_plus_product(a, q, b);
        if (!size) continue;
        ++sizes;
        CHECK(size->terms == total.term_count());
        CHECK(size->degree == total.degree());
        CHECK((total.is_zero() || size->height == total.height()));
      }
      const Polynomial p = random.polynomial(5, 9);
      const Polynomial divisor = random.polynomial(2, 2);
      if (!divisor.is_zero()) CHECK(quotient_of(p, divisor) == divide(p, divisor).quotient);
      const Polynomial value = random.polynomial(2, 3) / random.unit();
      const std::size_t z = random.between(0, variables - 1);
      Polynomial image(ring);
      for (long k = p.degree(z); k >= 0; --k)
        image = image * value + p.coefficient_of(z, static_cast<unsigned long>(k));
      CHECK(substitute(p, z, value) == image);
      CHECK(substitute(Polynomials{value, p}, z, value).back() == image);
    });
  }
  CHECK(sizes >= 50);
}

TEST_CASE("a constant divides a term whose exponents fit in a word, and whose degree does not") {
  const Ring eight(Field::rationals(), {"a", "b", "c", "d", "e", "f", "g", "h"}, MonomialOrder::lex);
  for (const Polynomial& p : {polynomial(ring_of("QQ[x]"), "x^524288"), polynomial(eight, "a^64*b^64")}) {
    const Polynomial two(p.ring(), 2);
    CHECK(p / two * two == p);
  }
}

TEST_CASE("arithmetic in words agrees with FLINT's, up to the limits of a word") {
  for (const char* declaration : {"QQ[x]", "QQ[x, y, z]", "QQ[a, b, c, d, e, f, g]"}) {
    for (const MonomialOrder order : {MonomialOrder::degrevlex, MonomialOrder::lex}) {
      const Ring ring(Field::rationals(), ring_of(declaration).variables(), order);
      const std::size_t last = ring.variable_count() - 1;
      Sampler random(ring, 5);
      const auto number = [&] {
        const std::size_t bits = random.between(0, 2) == 0 ? random.between(0, 63) : random.between(0, 3);
        return power(Polynomial(ring, 2), bits) * Polynomial(ring, 3) - Polynomial(ring, 2);
      };
      const auto sample = [&] {
        const Polynomial p = random.polynomial(3, random.between(1, 40)) + number() * random.polynomial(2, 1);
        const std::size_t exponent = random.between(0, 5) == 0 ? random.between(60, 126) : 0;
        return p * power(random.z(last), exponent) * number() / number();
      };
      const auto is = [&](const Polynomial& found, const FlintPolynomial& expected) {
        return found.flint() == expected && found == Polynomial(ring, expected);
      };
      for (int trial = 0; trial < 150; ++trial) {
        const Polynomial a = sample();
        const Polynomial b = sample();
        const Polynomial c = random.polynomial(2, 3) / number();
        INFO(a, "; ", b, "; ", c);
        CHECK(is(a + b, a.flint() + b.flint()));
        CHECK(is(a - b, a.flint() - b.flint()));
        CHECK(is(-a, -a.flint()));
        CHECK(is(a * b, a.flint() * b.flint()));
        CHECK(is(power(c, 3), c.flint().power(3)));
        CHECK(is(dot(ring, std::array{a, c}, std::array{c, b}), c.flint() * (a.flint() + b.flint())));
        CHECK(is(a.coefficient_of(last, 1), a.flint().coefficient_of(last, 1)));
        CHECK(substitute(Polynomials{a}, 0, Polynomial(ring)).front() == a.coefficient_of(0, 0));
        if (c.is_zero() || a.degree() > 10) continue;
        CHECK(is(quotient_of(a, c), a.flint().divide(c.flint()).first));
        CHECK(a * c / c == a);
        const Polynomial near = a * c + random.polynomial(2, 1);
        CHECK(divides(c, near) == near.flint().exact_quotient(c.flint()).has_value());
      }
    }
  }
}

TEST_CASE("residues at a point are those of the values there") {
  for (const std::size_t variables : {1U, 4U, 9U}) {
    for_each_trial(
        variables, 6,
        [&](Sampler& random, Context& context) {
          const Ring& ring = random.ring();
          const std::uint64_t prime = ring.field().is_finite() ? ring.field().characteristic : 1'000'003;
          const Polynomial p = random.polynomial(6, 60) + power(Polynomial(ring, 3) * random.z(0), 45);
          std::vector<std::uint64_t> point;
          Polynomial value = p;
          for (std::size_t z = 0; z < variables; ++z)
            value = substitute(value, z, Polynomial(ring, static_cast<long>(point.emplace_back(context.random(50)))));
          CHECK(residue_at(p, point, prime) == (value.is_zero() ? 0 : residue_of(value.flint().coefficient(0), prime)));
        },
        prime_fields);
  }
}

TEST_CASE("what only starts like a power of a coordinate is factored in full") {
  const Ring ring = ring_of("QQ[x, y]");
  CHECK(factor(polynomial(ring, "3*(2*x - y^2 + 1)^3")).to_string() == "-3*(y^2 - 2*x - 1)^3");
  CHECK(factor(polynomial(ring, "(x + y)^2 - 1")).powers.size() == 2);
  CHECK(factor(polynomial(ring, "x*y + y")).powers.size() == 2);
  CHECK(factor(polynomial(ring_of("GF(3)[x, y]"), "x^3 + y^3")).to_string() == "(x + y)^3");
}
