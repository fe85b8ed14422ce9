// Input on which FLINT alone is wrong, aborts or hangs. There is a case for each file of stdlib/corrections/.

#include <flint/fmpz_poly.h>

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
  // By Eisenstein's test at a prime of x^16 + 1, and of x^20 + 1.
  CHECK(count_primes("GF(3)[x, y]", "(x^16 + 1)*y^18 + 1") == 1);
  CHECK(count_primes("GF(2147483647)[x, y]", "(y^4 - x)*(1 - 3*x^4*y^16 - x^4)*(x^3*y^12 + x - 1)") == 3);
}

TEST_CASE("factors are found where the field has no point that keeps them distinct") {
  CHECK(count_primes("GF(3)[x, y]", "x^28 - y^36 + y^18 + x^4*y^9 - x^8") == 1);
  // The determinant is the product of the linear forms over the field, one for each point of the plane.
  CHECK(count_primes("GF(4)[x, y, z]", "det([x, y, z; x^4, y^4, z^4; x^16, y^16, z^16])") == 21);
  CHECK(count_primes("GF(2)[x, y, z]", "det([x, y, z; x^2, y^2, z^2; x^16, y^16, z^16])") == 8);
}

TEST_CASE("factors are found where the points 0 and 1 give many more") {
  CHECK(count_primes("QQ[x, y]", "x^60 + y^60 - 1") == 1);
  CHECK(count_primes("QQ[x, y]", "(x^24 + y^7 - 1)*(x^24 - y^5 + 1)*(x - y)") == 3);
}
