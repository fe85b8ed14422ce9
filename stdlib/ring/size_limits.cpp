#include "ring/size_limits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "base/errors.hpp"
#include "base/memory.hpp"
#include "ring/flint_polynomial.hpp"

namespace polymat {
namespace {

double binomial(double n, double k) {
  return std::exp(std::lgamma(n + 1) - std::lgamma(k + 1) - std::lgamma(n - k + 1));
}

}  // namespace

void require_degree(double degree) {
  if (degree > Polynomial::max_degree) {
    throw LimitError(fmt::format("a polynomial has degree at most {}", Polynomial::max_degree));
  }
}

void require_small_coefficients(const Ring& ring, const FlintPolynomial& value, std::size_t height) {
  if (std::cmp_greater_equal(value.exponent_bits(),
                             std::bit_width(static_cast<unsigned long>(Polynomial::max_degree)))) {
    for (std::size_t k = 0; k < ring.field().parameters.size(); ++k)
      require_degree(static_cast<double>(value.degree(ring.variable_count() + k)));
  }
  // The height is only a bound, but it spares nearly every polynomial a look at its terms.
  if (static_cast<double>(height) <= max_number_bits) return;
  for (std::size_t i = 0; i < value.length(); ++i)
    require_room_for_number(static_cast<double>(fmpq_height_bits(value.coefficient(i).get())));
}

void require_room_for_power(const Polynomial& base, double exponent) {
  constexpr double most_bytes = 2e9;
  // The coefficients of a finite field do not grow, whatever their degree in its root.
  const Field& field = base.ring().field();
  const bool grows = !field.is_finite();
  const auto terms = static_cast<double>(grows ? base.flint().length() : base.term_count());
  const std::size_t constants = grows ? base.ring().names().size() - base.ring().variable_count() : 0;
  const auto variables = static_cast<double>(base.variables().size() + constants);
  const double degree = static_cast<double>(grows ? base.flint().degree() : base.degree()) * exponent;
  require_degree(degree);
  // Few terms with short coefficients stay far below any limit.
  if (terms * exponent <= 32 && base.height() <= 64) return;
  const double result_terms =
      std::min(binomial(terms + exponent - 1, terms - 1), binomial(degree + variables, variables));
  const double bits = grows ? exponent * (static_cast<double>(base.height()) - 2 + std::log2(terms)) : 0;
  const double bytes_of_a_term = grows ? 16 + bits / 8 : 16 * static_cast<double>(field.degree());
  if (result_terms * bytes_of_a_term > most_bytes) throw LimitError("this power would take more than 2 GB");
  // A height can count a common denominator twice.
  require_room_for_number(bits / 2);
}

}  // namespace polymat
