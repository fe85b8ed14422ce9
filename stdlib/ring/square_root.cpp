#include "ring/square_root.hpp"

#include <algorithm>

#include "ring/divisibility.hpp"
#include "ring/extension.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

/// By Kummer theory, the root of such a number is a rational multiple of a product of the field's square roots.
bool is_rational_among_radicals(const Polynomial& c) {
  const auto is_radical = [](const AlgebraicNumber& number) { return number.radicand().has_value(); };
  const Field& field = c.ring().field();
  return !field.is_finite() && c.is_in_prime_field() && std::ranges::all_of(field.algebraic_numbers, is_radical);
}

std::optional<Polynomial> root_among_radicals(const Polynomial& c) {
  const Ring& ring = c.ring();
  Polynomials products{Polynomial(ring, 1)};
  for (const AlgebraicNumber& number : ring.field().algebraic_numbers) {
    const Polynomial radical = Polynomial::named(ring, ring.find_name(number.name).value());
    for (const Polynomial& product : Polynomials(products)) products.push_back(product * radical);
  }
  for (const Polynomial& product : products) {
    Rational rest = (c / (product * product)).flint().coefficient(0);
    if (fmpz_is_square(fmpq_numref(rest.get())) == 0 || fmpz_is_square(fmpq_denref(rest.get())) == 0) continue;
    fmpz_sqrt(fmpq_numref(rest.get()), fmpq_numref(rest.get()));
    fmpz_sqrt(fmpq_denref(rest.get()), fmpq_denref(rest.get()));
    return product * Polynomial(ring, FlintPolynomial::constant(ring.flint(), rest));
  }
  return std::nullopt;
}

std::optional<Polynomial> root_by_factoring(const Polynomial& c) {
  const Ring line(c.ring().field(), {"@"});
  const Polynomial prime = factor(Polynomial::monomial(line, {2}) - transfer(c, line)).powers.front().prime;
  if (prime.degree() != 1) return std::nullopt;
  return transfer(prime.monic().coefficient_of(0, 0), c.ring());
}

std::optional<Polynomial> either_root(const Polynomial& c) {
  return is_rational_among_radicals(c) ? root_among_radicals(c) : root_by_factoring(c);
}

}  // namespace

bool is_square(const Polynomial& constant) { return constant.is_zero() || either_root(constant); }

std::optional<Polynomial> square_root(const Polynomial& constant, bool (*is_principal)(const Polynomial& root)) {
  if (constant.is_zero()) return constant;
  const Extension* extension = constant.ring().extension();
  const auto seek = [&]() -> Extension::SoughtRoot {
    const auto root = either_root(constant);
    if (!root) return std::nullopt;
    const bool is_plain = root->is_in_prime_field() || root->ring().field().is_finite();
    const bool is_chosen = is_plain ? fmpq_sgn(root->flint().coefficient(0).get()) > 0 : is_principal(*root);
    return is_chosen ? root->flint() : -root->flint();
  };
  const auto root = extension != nullptr && constant.is_in_prime_field()
                        ? extension->remembered_root(constant.to_string(), seek)
                        : seek();
  return root ? std::optional(Polynomial(constant.ring(), *root)) : std::nullopt;
}

Polynomial primitive_polynomial(const Field& field, const std::string& name) {
  const Ring numbers(field, {});
  const FlintPolynomial& minimal = numbers.extension()->primitive_element().minimal_polynomial();
  const Ring line({field.characteristic}, {name});
  FlintPolynomial renamed(line.flint());
  Exponents exponents;
  for (std::size_t i = 0; i < minimal.length(); ++i) {
    minimal.read_exponents(i, exponents);
    renamed.push_term(minimal.coefficient(i), {exponents.back()});
  }
  renamed.finish();
  return {line, std::move(renamed)};
}

}  // namespace polymat
