// test_install.py builds this against the installed library. FLINT alone gets some of these products wrong.

#include <polymat/polymat.hpp>

int main() {
  using namespace polymat;
  const Ring ring(Field::rationals(), {"x"});
  const Polynomial one(ring, 1);
  const Polynomial x = Polynomial::variable(ring, 0);
  for (unsigned long bits = 250; bits < 450; ++bits) {
    const Polynomial u = (power(one + one, bits) - one) * ((power(x, 8) - one) / (x - one));
    const Polynomial a = u - one;
    const Polynomial b = power(x, 8) - u;
    Polynomial by_terms(ring);
    for (const auto& [monomial, c] : a.terms()) by_terms = by_terms + c * Polynomial::monomial(ring, monomial) * b;
    if (a * b != by_terms) return 1;
  }
}
