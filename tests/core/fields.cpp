#include <array>

#include "base/errors.hpp"
#include "numeric/square_root.hpp"
#include "ring/divisibility.hpp"
#include "ring/substitution.hpp"
#include "support/fixtures.hpp"

using namespace polymat;

namespace {

/// Not 0, and with a random multiple of each product of powers of the algebraic numbers.
Polynomial dense_number(Sampler& random) {
  const Ring& ring = random.ring();
  Polynomials basis{Polynomial(ring, 1)};
  for (const AlgebraicNumber& number : ring.field().algebraic_numbers) {
    const std::size_t count = basis.size() * (number.minimal_polynomial.size() - 2);
    for (std::size_t k = 0; k < count; ++k)
      basis.push_back(basis[k] * Polynomial::named(ring, ring.find_name(number.name).value()));
  }
  for (Polynomial& term : basis) term = term * Polynomial(ring, static_cast<long>(random.between(0, 10)) - 5);
  const Polynomial total = sum(ring, basis);
  return total.is_zero() ? dense_number(random) : total;
}

}  // namespace

TEST_CASE("x^q - x splits into distinct linear factors over GF(q), and its generator is primitive") {
  for (const unsigned long q : {4UL, 8UL, 9UL, 25UL, 27UL, 64UL}) {
    const Ring ring = ring_of("GF(" + std::to_string(q) + ")[x]");
    const Polynomial x = Polynomial::variable(ring, 0);
    CHECK(factor(power(x, q) - x).powers.size() == q);
    unsigned long order = 1;
    while (!power(Polynomial::named(ring, 1), order).is_one()) ++order;
    CHECK(order == q - 1);
  }
}

TEST_CASE("p-th powers are factored over GF(p^k)") {
  const Ring ring = ring_of("GF(4)[x, y]");
  CHECK(factor(polynomial(ring, "x^4 + w*y^2 + 1")).to_string() == "(x^2 + (w + 1)*y + 1)^2");
}

TEST_CASE("a field is declared as it prints") {
  for (const std::string field : {"GF(2)(w: w^2 + w + 1)", "GF(3)(I)", "GF(7)(sqrt(3))", "QQ(sqrt(3), sqrt(2))",
                                  "QQ(a, sqrt(-1/2), I, w: w^3 - 2)", "QQ(u: u^3 - 2, v: v^2 + v + 1)"})
    CHECK(ring_of(field + "[x]").field().to_string() == field);
  CHECK(ring_of("QQ(sqrt(2), sqrt(4), sqrt(3), sqrt(24))[x]") == ring_of("QQ(sqrt(2), sqrt(3))[x]"));
  CHECK(ring_of("GF(2^3)[x]") == ring_of("GF(2)(w: w^3 + w + 1)[x]"));
  CHECK(Field::finite(18446744073709551557U, 3).degree() == 3);
  CHECK_THROWS_AS(Ring(Field{.characteristic = 2, .parameters = {"a"}}, {"x"}), MathError);
}

TEST_CASE("numbers have inverses, and squares have roots") {
  for (const std::string field : {"GF(2^5)", "GF(7^3)", "QQ(sqrt(2), sqrt(-3))", "QQ(u: u^3 - 2, v: v^2 + v + 1)",
                                  "QQ(a, sqrt(2), sqrt(3), sqrt(5))"}) {
    Sampler random(ring_of(field + "[x]"), 0);
    for (int trial = 0; trial < 5; ++trial) {
      const Polynomial c = dense_number(random);
      INFO(field, ": ", c);
      CHECK((Polynomial(c.ring(), 1) / c * c).is_one());
      const Polynomial root = square_root(c * c).value();
      CHECK((root == c || root == -c));
    }
  }
}

TEST_CASE("a gcd passes over primes that divide a leading coefficient or the discriminant") {
  // The first prime that is tried is 2^60 - 93.
  for (const char* field : {"QQ(sqrt(2))", "QQ(sqrt(2^60 - 93), sqrt(2))", "QQ(w: (2^60 - 93)*w^2 - 1, sqrt(2))"}) {
    const Ring ring = ring_of(std::string(field) + "[x, y]");
    const Polynomial common = polynomial(ring, "(2^60 - 93)*x + sqrt(2)*y + 1");
    CHECK(gcd(common * polynomial(ring, "x + y"), common * polynomial(ring, "x + y + 2^60 - 93")) ==
          common.normalized());
  }
}

TEST_CASE("square roots are principal, with each named number the rightmost root of its polynomial") {
  const std::array<const char*, 3> cases[] = {{"QQ(sqrt(2), sqrt(3))", "5 - 2*sqrt(6)", "sqrt(3) - sqrt(2)"},
                                              {"QQ(sqrt(2))", "(665857 - 470832*sqrt(2))^2", "665857 - 470832*sqrt(2)"},
                                              {"QQ(sqrt(2))", "(1 - sqrt(2))^202", "(sqrt(2) - 1)^101"},
                                              {"QQ(sqrt(-2), sqrt(-3))", "6", "-sqrt(-2)*sqrt(-3)"},
                                              {"QQ(sqrt(2), I)", "-I", "(1 - I)/sqrt(2)"},
                                              {"QQ(w: w^2 - 2)", "2", "w"},
                                              {"QQ(w: w^2 + w - 1)", "5", "2*w + 1"},
                                              {"QQ(w: w^2 + w + 1)", "-3", "2*w + 1"},
                                              {"QQ(w: w^2 + w/10^300 + 1)", "w^2", "-w"},
                                              {"QQ(w: w^3 - 2)", "2*w", "w^2"},
                                              {"QQ(w: w^4 + 1)", "-1", "w^2"},
                                              {"QQ(I, w: w^8 - 2^200*w^7 - 5)", "(1 - I*w^7)^2", "1 - I*w^7"},
                                              {"QQ(I, w: w^8 - 2^200*w^7 - 5)", "(1/w^7 - I)^2", "1/w^7 - I"},
                                              {"QQ(w: w^4 + w^3 + w^2 + w + 1)", "5", "1 + 2*(w + 1/w)"},
                                              {"QQ(w: w^4 + 5*w^2 + 5)", "5", "-2*w^2 - 5"}};
  for (const auto& [field, square, root] : cases) {
    const Ring ring = ring_of(std::string(field) + "[x]");
    INFO(ring.to_string(), ": ", std::string(square));
    CHECK(square_root(polynomial(ring, square)).value() == polynomial(ring, root));
  }
  CHECK_FALSE(square_root(polynomial(ring_of("QQ(sqrt(2), sqrt(3))[x]"), "5")));
  CHECK_FALSE(square_root(polynomial(ring_of("GF(9)[x]"), "w")));
}

TEST_CASE("moving square roots to another field keeps products") {
  Sampler random(ring_of("QQ(sqrt(2), sqrt(-3))[x]"), 0);
  for (const std::string field : {"QQ(sqrt(3), I, sqrt(6))", "QQ(w: w^8 - w^4 + 1)"}) {
    const Ring target = ring_of(field + "[x]");
    const Polynomial a = dense_number(random) * random.z(0) + dense_number(random);
    const Polynomial b = dense_number(random);
    CHECK(converted(a * b, target) == converted(a, target) * converted(b, target));
    CHECK(converted(polynomial(random.ring(), "sqrt(-6)"), target) == polynomial(target, "sqrt(-6)"));
  }
}

TEST_CASE("a generator moves only to a field where it has the same polynomial") {
  const Polynomial p = polynomial(ring_of("GF(4)[x]"), "w*x");
  CHECK(transfer(p, ring_of("GF(4)[x, y]")).to_string() == "w*x");
  CHECK(transfer(polynomial(ring_of("QQ(w: w^2 + w + 1)[x]"), "3*w*x"), p.ring()) == p);
  CHECK(transfer(polynomial(ring_of("GF(2)[x]"), "x + 1"), p.ring()).to_string() == "x + 1");
  for (const char* other : {"GF(16)[x]", "GF(2)[x, w]", "GF(9)[x]", "QQ(w: w^2 + w + 1)[x]"})
    CHECK_THROWS_AS(transfer(p, ring_of(other)), MathError);
}

TEST_CASE("exact division agrees with long division, also by a multiple of a parameter") {
  for_each_trial(3, 8, [](Sampler& random, Context& /*context*/) {
    const Polynomial a = random.polynomial(3, 6) * random.unit() + random.polynomial(2, 3);
    const Polynomial b = (random.polynomial(2, 4) * random.unit() + random.polynomial(2, 2)) * random.unit();
    if (b.is_zero()) return random.skip_trial();
    CHECK(exact_quotient(a * b, b) == a);
    CHECK(exact_quotient(a * b / random.unit(), b).has_value());
    const Polynomial near = a * b + random.polynomial(2, 1);
    CHECK(divides(b, near) == divide(near, b).remainder.is_zero());
  });
}

TEST_CASE("in a field of any degree, a gcd has the common factor, and a quotient undoes a product") {
  for_each_drawn_field(2, 16, [](Sampler& random, Context& /*context*/) {
    const Polynomial w = Polynomial::named(random.ring(), random.ring().names().size() - 1);
    const Polynomial common =
        random.z(0) * random.z(1) + power(w, random.between(1, 100)) * random.z(0) + random.unit();
    // These two are coprime, as they differ by a constant.
    const Polynomial a = random.z(0) + w * random.polynomial(1, 2, 1);
    const Polynomial b = a + w;
    CHECK(gcd(common * a, common * b) == common.normalized());
    CHECK(gcd(a, b).is_one());
    CHECK(exact_quotient(common * b, common * w) == b / w);
  });
}

TEST_CASE("in a field of any degree, a product of linear factors splits into them") {
  for_each_drawn_field(1, 8, [](Sampler& random, Context& /*context*/) {
    const Polynomial w = Polynomial::named(random.ring(), random.ring().names().size() - 1);
    const Polynomial a = random.z(0) - w;
    const Polynomial b = random.z(0) + w + Polynomial(random.ring(), 1);
    if (a == b) return;
    const Factored found = factor(a * b);
    CHECK(found.powers.size() == 2);
    CHECK(found.expanded() == a * b);
  });
}

TEST_CASE("a gcd is right where the residue fields are far smaller than the number field") {
  const Ring ring = ring_of("QQ(I, w: w^12 - 2)[x]");
  CHECK(gcd(polynomial(ring, "x^2 + 1"), polynomial(ring, "x - I")) == polynomial(ring, "x - I"));
  CHECK(gcd(polynomial(ring, "x*(x - w)"), polynomial(ring, "x - w")) == polynomial(ring, "x - w"));
  CHECK(factor(polynomial(ring, "x^2 - w^2")).powers.size() == 2);
}
