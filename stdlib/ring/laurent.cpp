#include "ring/laurent.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "ring/denominators.hpp"

namespace polymat {
namespace {

template <class Combine>
Shift combined(Shift a, const Shift& b, const Combine& combine) {
  std::transform(a.begin(), a.end(), b.begin(), a.begin(), combine);
  return a;
}

long lesser(long a, long b) { return std::min(a, b); }

Shift negated(const Shift& shift) { return combined(Shift(shift.size()), shift, std::minus<>()); }

/// The exponents of the monomial that the stored numerator is multiplied by.
Shift stored_shift(const Polynomial& p) {
  Shift shift(p.ring().variable_count());
  std::ranges::transform(p.negative_powers(), shift.begin(), [](unsigned long k) { return -static_cast<long>(k); });
  return shift;
}

bool has_part(const Shift& shift, long sign) {
  return std::ranges::any_of(shift, [&](long exponent) { return sign * exponent > 0; });
}

Polynomial monomial_part(const Ring& ring, const Shift& shift, long sign) {
  Exponents exponents;
  for (const long exponent : shift) exponents.push_back(static_cast<unsigned long>(std::max(sign * exponent, 0L)));
  return Polynomial::monomial(ring.polynomials(), exponents);
}

/// The stored numerator, in the polynomial ring.
Polynomial stored(const Polynomial& p) { return {p.ring().polynomials(), p, {}}; }

/// The least exponent of each of the first generators.
Shift lowest_in(const FlintPolynomial& value, std::size_t count) {
  Shift lowest(count, value.length() == 0 ? 0 : std::numeric_limits<long>::max());
  Exponents exponents;
  for (std::size_t i = 0; i < value.length(); ++i) {
    value.read_exponents(i, exponents);
    for (std::size_t z = 0; z < count; ++z) lowest[z] = std::min(lowest[z], static_cast<long>(exponents[z]));
  }
  return lowest;
}

/// The product must be a polynomial. Its terms keep their order, so only the packed exponents change.
FlintPolynomial moved(FlintPolynomial value, const Shift& by) {
  const FlintContext& context = value.context();
  const mpoly_ctx_struct* layout = context.layout();
  Exponents exponents(context.generators());
  for (const long sign : {-1, 1}) {
    if (!has_part(by, sign)) continue;
    for (std::size_t z = 0; z < by.size(); ++z) exponents[z] = static_cast<unsigned long>(std::max(sign * by[z], 0L));
    const flint_bitcnt_t bits = value.exponent_bits();
    const auto length = static_cast<slong>(value.length());
    ulong* packed = context.is_modular() ? value.modular()->exps : value.rational()->zpoly->exps;
    if (bits <= FLINT_BITS && mpoly_exp_bits_required_ui(exponents.data(), layout) <= bits) {
      const slong words = mpoly_words_per_exp(bits, layout);
      std::vector<ulong> step(static_cast<std::size_t>(words));
      mpoly_set_monomial_ui(step.data(), exponents.data(), bits, layout);
      const auto add = [&](long times) {
        for (slong k = 0; k < length * words; ++k)
          packed[k] += static_cast<ulong>(times) * step[static_cast<std::size_t>(k % words)];
      };
      add(sign);
      if (mpoly_monomials_overflow_test(packed, length, bits, layout) == 0) continue;
      add(-sign);
    }
    // The fields are too narrow, and FLINT widens them.
    FlintPolynomial monomial(context);
    monomial.push_integer_term(Integer(1), exponents);
    monomial.finish();
    value = sign > 0 ? value * monomial : value.exact_quotient(monomial).value();
  }
  return value;
}

/// value * monomial / denominator, where the denominator is in the parameters, and null for 1.
Polynomial times_monomial(const Ring& ring, FlintPolynomial value, Shift by,
                          const FlintPolynomial* denominator = nullptr) {
  if (value.length() == 0) return Polynomial(ring);
  Exponents below;
  if (has_part(by, -1)) {
    const Shift lowest = lowest_in(value, by.size());
    for (std::size_t z = 0; z < by.size(); ++z) {
      const long missing = std::max(-lowest[z] - by[z], 0L);
      by[z] += missing;
      if (missing == 0) continue;
      below.resize(by.size());
      below[z] = static_cast<unsigned long>(missing);
    }
  }
  value = moved(std::move(value), by);
  const Polynomial above = denominator != nullptr ? Polynomial::in_lowest_terms(ring, std::move(value), *denominator)
                                                  : Polynomial(ring, std::move(value));
  return below.empty() ? above : Polynomial(ring, above, std::move(below));
}

}  // namespace

Polynomial monomial_of(const Ring& ring, const Shift& exponents) {
  return shifted(Polynomial(ring, 1), exponents, ring);
}

Shift lowest_exponents(const Polynomial& p) {
  return combined(lowest_in(p.flint(), p.ring().variable_count()), stored_shift(p), std::plus<>());
}

Polynomial monomial_content(const Ring& ring, const Polynomials& entries) {
  std::optional<Shift> lowest;
  for (const Polynomial& p : entries) {
    if (!p.is_zero()) lowest = lowest ? combined(*lowest, lowest_exponents(p), lesser) : lowest_exponents(p);
  }
  return lowest ? monomial_of(ring, *lowest) : Polynomial(ring, 1);
}

Polynomial monomial_denominator(const Ring& ring, const Polynomials& entries) {
  Shift lowest(ring.variable_count());
  for (const Polynomial& p : entries) {
    if (p.has_negative_powers()) lowest = combined(lowest, stored_shift(p), lesser);
  }
  return monomial_of(ring, negated(lowest));
}

Polynomial core_of(const Polynomial& p) { return shifted(p, negated(lowest_exponents(p)), p.ring().polynomials()); }

long width(const Polynomial& p) {
  if (p.term_count() <= 1) return p.is_zero() ? -1 : 0;
  const Shift content = lowest_in(p.flint(), p.ring().variable_count());
  const long degree = p.has_negative_powers() ? stored(p).degree() : p.degree();
  return degree - std::accumulate(content.begin(), content.end(), 0L);
}

Polynomial shifted(const Polynomial& p, const Shift& by, const Ring& ring) {
  return times_monomial(ring, p.flint(), combined(stored_shift(p), by, std::plus<>()), p.flint_denominator());
}

Polynomial cleared(const Polynomial& p) { return p.has_negative_powers() ? Polynomial(p.ring(), p, {}) : p; }

std::vector<LaurentTerm> laurent_terms(const Polynomial& p) {
  const Shift shift = stored_shift(p);
  std::vector<LaurentTerm> all;
  for (const auto& [monomial, coefficient] : cleared(p).terms())
    all.push_back({combined(Shift(monomial.begin(), monomial.end()), shift, std::plus<>()), coefficient});
  return all;
}

Polynomial laurent_coefficient(const Polynomial& p, std::size_t variable, long exponent) {
  Shift shift = stored_shift(p);
  const long stored_exponent = exponent - std::exchange(shift[variable], 0);
  if (stored_exponent < 0) return Polynomial(p.ring());
  return shifted(over_denominator_of(p, p.flint_coefficient(variable, static_cast<unsigned long>(stored_exponent))),
                 shift, p.ring());
}

namespace over_monomials {

Polynomial sum(const Polynomial& a, const Polynomial& b) {
  if (a.is_zero() || b.is_zero()) return a.is_zero() ? b : a;
  const Shift common = combined(stored_shift(a), stored_shift(b), lesser);
  if (have_denominator(a, b)) {
    const auto above = [&](const Polynomial& p) { return shifted(p, negated(common), p.ring().polynomials()); };
    return shifted(above(a) + above(b), common, a.ring());
  }
  const auto above = [&](const Polynomial& p) {
    return moved(p.flint(), combined(stored_shift(p), common, std::minus<>()));
  };
  return times_monomial(a.ring(), above(a) + above(b), common);
}

Polynomial product(const Polynomial& a, const Polynomial& b) {
  const Shift shift = combined(stored_shift(a), stored_shift(b), std::plus<>());
  if (have_denominator(a, b) || a.degree() + b.degree() > Polynomial::max_degree)
    return shifted(stored(a) * stored(b), shift, a.ring());
  return times_monomial(a.ring(), a.flint() * b.flint(), shift);
}

Polynomial power(const Polynomial& base, unsigned long exponent) {
  const Polynomial below = polymat::power(monomial_part(base.ring(), stored_shift(base), -1), exponent);
  return {base.ring(), polymat::power(stored(base), exponent), below.leading_monomial()};
}

std::optional<Polynomial> exact_quotient(const Polynomial& a, const Polynomial& b) {
  const auto quotient = polymat::exact_quotient(stored(a), core_of(b));
  if (!quotient) return std::nullopt;
  return shifted(*quotient, combined(stored_shift(a), lowest_exponents(b), std::minus<>()), a.ring());
}

Division divide(const Polynomial& a, const Polynomial& b) {
  const auto [quotient, remainder] = polymat::divide(core_of(a), core_of(b));
  const Shift of_a = lowest_exponents(a);
  return {shifted(quotient, combined(of_a, lowest_exponents(b), std::minus<>()), a.ring()),
          shifted(remainder, of_a, a.ring())};
}

Polynomial derivative(const Polynomial& p, std::size_t variable) {
  const Polynomial above = stored(p);
  Shift shift = stored_shift(p);
  const Polynomial exponent(above.ring(), shift[variable]--);
  const Polynomial z = Polynomial::variable(above.ring(), variable);
  return shifted(z * polymat::derivative(above, variable) + exponent * above, shift, p.ring());
}

}  // namespace over_monomials
}  // namespace polymat
