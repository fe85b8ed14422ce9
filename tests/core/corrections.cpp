// Input on which FLINT alone is wrong, aborts or hangs. There is a case for each file of stdlib/corrections/.

#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_poly.h>
#include <flint/fq_nmod_mpoly.h>
#include <flint/nmod_mpoly.h>
#include <flint/nmod_poly.h>

#include <array>

#include "ring/divisibility.hpp"
#include "ring/substitution.hpp"
#include "support/fixtures.hpp"

using namespace polymat;

namespace {

/// With repeats.
std::size_t count_primes(const std::string& declaration, const std::string& text) {
  const Polynomial p = polynomial(ring_of(declaration), text);
  const Factored found = factor(p);
  CHECK(found.expanded() == p);
  std::size_t count = 0;
  for (const PrimePower& part : found.powers) count += part.exponent;
  return count;
}

Polynomial product_by_terms(const Polynomial& a, const Polynomial& b) {
  Polynomial total(a.ring());
  for (const auto& [monomial, c] : a.terms()) total = total + c * Polynomial::monomial(a.ring(), monomial) * b;
  return total;
}

}  // namespace

TEST_CASE("products, powers and gcds keep their signs where long coefficients are just below a power of 2") {
  const Ring ring = ring_of("QQ[x]");
  const Polynomial one(ring, 1);
  const Polynomial x = Polynomial::variable(ring, 0);
  for (const unsigned long length : {8UL, 16UL}) {
    for (unsigned long bits = 250; bits < 450; ++bits) {
      INFO(length, " terms of ", bits, " bits");
      const Polynomial u = (power(one + one, bits) - one) * ((power(x, length) - one) / (x - one));
      const Polynomial a = u - one;
      const Polynomial b = power(x, length) - u;
      const Polynomial expected = product_by_terms(a, b);
      CHECK(a * b == expected);
      CHECK(power(b, 2) == product_by_terms(b, b));
      CHECK((Matrix::from_row(ring, {a, b}) * Matrix::from_column(ring, {b, a}))(0, 0) == expected + expected);
      CHECK(gcd(expected, product_by_terms(a, x + one + one)) == a.normalized());
    }
  }
}

TEST_CASE("FLINT's own calls reach the corrected product") {
  fmpz_poly_t a;
  fmpz_poly_t b;
  fmpz_poly_t fast;
  fmpz_poly_t plain;
  for (fmpz_poly_struct* p : {a, b, fast, plain}) fmpz_poly_init(p);
  for (ulong bits = 1; bits < 200; ++bits) {
    fmpz_poly_set_coeff_si(a, 7, 1);
    for (slong k = 0; k < 8; ++k) {
      fmpz_one(a->coeffs + k);
      fmpz_mul_2exp(a->coeffs + k, a->coeffs + k, bits);
      fmpz_sub_ui(a->coeffs + k, a->coeffs + k, 1);
    }
    fmpz_poly_neg(b, a);
    fmpz_poly_mul_SS(fast, a, b);
    fmpz_poly_mul_classical(plain, a, b);
    CHECK(fmpz_poly_equal(fast, plain) != 0);
  }
  for (fmpz_poly_struct* p : {a, b, fast, plain}) fmpz_poly_clear(p);
}

TEST_CASE("factors are found where the first terms of their series do not tell them apart") {
  // By Eisenstein's test at a prime of x^16 + 1.
  CHECK(count_primes("GF(3)[x, y]", "(x^16 + 1)*y^18 + 1") == 1);
  CHECK(count_primes("GF(2147483647)[x, y]", "(y^4 - x)*(1 - 3*x^4*y^16 - x^4)*(x^3*y^12 + x - 1)") == 3);
}

TEST_CASE("factors are found where the field has no point that keeps them distinct") {
  CHECK(count_primes("GF(3)[x, y]", "x^28 - y^36 + y^18 + x^4*y^9 - x^8") == 1);
  // The determinant is the product of the linear forms over the field, one for each point of the plane.
  CHECK(count_primes("GF(4)[x, y, z]", "det([x, y, z; x^4, y^4, z^4; x^16, y^16, z^16])") == 21);
  CHECK(count_primes("GF(2)[x, y, z]", "det([x, y, z; x^2, y^2, z^2; x^16, y^16, z^16])") == 8);
}

TEST_CASE("factors are found where a point gives a false one") {
  // The first factor splits wherever b or c is 0.
  CHECK(count_primes("QQ[a, b, c, d]",
                     "(((b*c - b*d - 2)*a + b + c*d)*(3*(b*c - b - c)*a + 2*b*c - d)"
                     " + b*c*(c*d + (c*d - b*c)*a - b*d*a^2))*((b + c + 2*d)*a + b*c - 1)") == 2);
}

TEST_CASE("factors are found where the points 0 and 1 give many more") {
  CHECK(count_primes("QQ[x, y]", "x^60 + y^60 - 1") == 1);
  CHECK(count_primes("QQ[x, y]", "(x^24 + y^7 - 1)*(x^24 - y^5 + 1)*(x - y)") == 3);
}

TEST_CASE("Zippel's method ends where some coefficients of the gcd are proportional") {
  std::array names{"a", "b", "c", "d", "e", "f"};
  // FLINT mostly chooses another method for input as small as this, so here it is told which.
  const auto finds_gcd = [&](auto* context, auto p, auto init, auto clear, auto parse, auto gcd, auto are_equal,
                             const std::string& common, const char* first, const char* second) {
    std::array<decltype(p), 4> all{};
    auto& [a, b, expected, found] = all;
    for (auto& each : all) init(&each, context);
    parse(&a, (common + first).c_str(), names.data(), context);
    parse(&b, (common + second).c_str(), names.data(), context);
    parse(&expected, common.c_str(), names.data(), context);
    const bool is_right = gcd(&found, &a, &b, context) != 0 && are_equal(&found, &expected, context) != 0;
    for (auto& each : all) clear(&each, context);
    return is_right;
  };

  nmod_mpoly_ctx_t residues;
  nmod_mpoly_ctx_init(residues, 4, ORD_LEX, 2147483647);
  CHECK(finds_gcd(residues, nmod_mpoly_struct(), nmod_mpoly_init, nmod_mpoly_clear, nmod_mpoly_set_str_pretty,
                  nmod_mpoly_gcd_zippel, nmod_mpoly_equal,
                  "((a^3+a^2+a)*(b^2*d+b^2+c^2*d^2-c^2+2*d^2+1)+b^2*c^2*d+c^2-c-3)", "*(a^2*b*c^2+1)", "*(c^2+1)"));
  nmod_mpoly_ctx_clear(residues);

  fmpz_mpoly_ctx_t integers;
  fmpz_mpoly_ctx_init(integers, 4, ORD_LEX);
  CHECK(finds_gcd(integers, fmpz_mpoly_struct(), fmpz_mpoly_init, fmpz_mpoly_clear, fmpz_mpoly_set_str_pretty,
                  fmpz_mpoly_gcd_zippel, fmpz_mpoly_equal,
                  "((a^3+a^2+a)*(b^2*d+b*c^2*d^2-c^2*d^2-d+1)-b^2*d+b*c^2*d^2+b-c^2-3*c+d)", "*a*(d+1)", "*(a-d)"));
  fmpz_mpoly_ctx_clear(integers);

  nmod_poly_t minimal;
  nmod_poly_init(minimal, 65537);
  nmod_poly_set_coeff_ui(minimal, 2, 1);
  nmod_poly_set_coeff_ui(minimal, 0, 3);
  fq_nmod_ctx_t field;
  fq_nmod_ctx_init_modulus(field, minimal, "w");
  fq_nmod_mpoly_ctx_t extension;
  fq_nmod_mpoly_ctx_init(extension, 6, ORD_LEX, field);
  CHECK(finds_gcd(extension, fq_nmod_mpoly_struct(), fq_nmod_mpoly_init, fq_nmod_mpoly_clear,
                  fq_nmod_mpoly_set_str_pretty, fq_nmod_mpoly_gcd_zippel, fq_nmod_mpoly_equal,
                  "((b^3+b^2+b)*(a^2*c^2*d^2+a^2*c^2*e-w*a*e^2*f-w*c*f^2+(w-1)*c+1)+2*c-(w+1)*e^2+3*a-c^2*d^2-2)",
                  "*(f^2-3*a*e^2)", "*(f^2-(w+1)*c*f)"));
  fq_nmod_mpoly_ctx_clear(extension);
  fq_nmod_ctx_clear(field);
  nmod_poly_clear(minimal);
}
