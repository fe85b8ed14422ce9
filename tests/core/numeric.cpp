#include <array>

#include "applications/control/roots.hpp"
#include "applications/control/stability.hpp"
#include "base/errors.hpp"
#include "numeric/conjugation.hpp"
#include "numeric/embedding.hpp"
#include "support/fixtures.hpp"

using namespace polymat;

namespace {

/// To 3 digits, with the exact ones in full.
std::string listed_roots(const std::string& declaration, const std::string& text) {
  Context context;
  std::string list;
  for (const Root& root : roots(polynomial(ring_of(declaration), text), 3, context))
    list += (list.empty() ? "" : ", ") + std::visit([](const auto& z) { return z.to_string(); }, root);
  return list;
}

Polynomial conjugate_of(const Polynomial& number) {
  Context context;
  return paraconjugate(Matrix::from_row(number.ring(), {number}), context)(0, 0);
}

}  // namespace

TEST_CASE("roots come in order however close they are") {
  const Ring ring = ring_of("QQ(sqrt(2))[s]");
  Context context;
  for (const std::string gap : {"1/10^11", "1/10^400", "(sqrt(2) - 1)^300"}) {
    const Polynomials expected = matrix(ring, "[1 - " + gap + ", 1, 1 + " + gap + "]").entries();
    Polynomial p(ring, 1);
    for (const Polynomial& root : expected) p = p * (Polynomial::variable(ring, 0) - root);
    Polynomials found;
    for (const Root& root : roots(p, 10, context)) found.push_back(std::get<Polynomial>(root));
    CHECK(found == expected);
  }
  // The real parts differ only past the digits that are shown.
  CHECK(listed_roots("QQ[s]", "((s - 1)^2 + 4)*((s - 1 - 1/10^50)^2 + 1)") ==
        "1.00 - 2.00*I, 1.00 + 2.00*I, 1.00 - 1.00*I, 1.00 + 1.00*I");
}

TEST_CASE("roots with equal real parts come by their imaginary parts") {
  CHECK(listed_roots("QQ[s]", "(3*s - 1)*((3*s - 1)^4 + 45*(3*s - 1)^2 + 405)") ==
        "0.333 - 1.90*I, 0.333 - 1.18*I, 1/3, 0.333 + 1.18*I, 0.333 + 1.90*I");
  // The real parts are the square roots of 2.
  CHECK(listed_roots("QQ[s]", "(s^2 - 2)*(s^4 - 2*s^2 + 9)") ==
        "-1.41 - 1.00*I, -1.41, -1.41 + 1.00*I, 1.41 - 1.00*I, 1.41, 1.41 + 1.00*I");
  CHECK(listed_roots("QQ(I, sqrt(2))[s]", "(s - sqrt(2) - 2*I)*(s - sqrt(2) + I)*(s - sqrt(2) - I/10^30)")
            .starts_with("-I + sqrt(2), 1/1"));
}

TEST_CASE("a named number is the highest of the rightmost roots, also where those are many") {
  // The roots are +-sqrt(2) +- sqrt(-3) +- sqrt(-5) +- sqrt(-7).
  const Ring line = ring_of("QQ(sqrt(2), sqrt(-3), sqrt(-5), sqrt(-7))[w]");
  const Polynomial minimal = rational_prime_below(polynomial(line, "w - sqrt(2) - sqrt(-3) - sqrt(-5) - sqrt(-7)"));
  Context context;
  const Polynomial w = polynomial(ring_of("QQ(w: " + minimal.to_string() + ")[x]"), "w");
  CHECK(ApproximateNumber(w, 4, context).to_string() == "1.414 + 6.614*I");
}

TEST_CASE("a root on the right is seen in a field of high degree") {
  Context context;
  const Ring ring = ring_of("QQ(I, w: w^12 - 2)[x]");
  CHECK_FALSE(is_hurwitz(polynomial(ring, "x^2 - w^2"), context));
  CHECK(is_hurwitz(polynomial(ring, "(x + w)*(x + w + I)"), context));
}

TEST_CASE("a number has its complex conjugate, if the field holds that") {
  const std::array<const char*, 3> cases[] = {{"QQ(w: w^3 - 2)", "1 + w^2", "1 + w^2"},
                                              {"QQ(w: w^2 + w + 1)", "w", "w^2"},
                                              {"QQ(w: w^2 - 2*w + 5)", "w", "2 - w"},
                                              {"QQ(w: (w^31 - 1)/(w - 1))", "w + 2*w^7", "w^30 + 2*w^24"},
                                              {"QQ(w: w^4 + 9)", "w", "3/w"},
                                              {"QQ(w: w^3 + 2, sqrt(-3))", "w", "w*(-1 - sqrt(-3))/2"},
                                              {"QQ(a, I, w: w^5 - 2)", "(I*w + a)/(a^2 + 1)", "(a - I*w)/(a^2 + 1)"},
                                              {"QQ(w: w^4 + 2)", "w^2 + 1", "1 - w^2"},
                                              {"GF(4)", "w", "w"}};
  for (const auto& [field, number, conjugate] : cases) {
    const Ring ring = ring_of(std::string(field) + "[z] laurent");
    INFO(ring.to_string(), ": ", std::string(number));
    CHECK(conjugate_of(polynomial(ring, number)) == polynomial(ring, conjugate));
  }
  for (const std::string minimal : {"w^3 + 2", "w^4 + 2", "w^60 + w + 1"}) {
    const Polynomial w = polynomial(ring_of("QQ(w: " + minimal + ")[z] laurent"), "w");
    CHECK_THROWS_WITH_AS(conjugate_of(w), doctest::Contains("the complex conjugate of w does not lie in"), MathError);
  }
}
