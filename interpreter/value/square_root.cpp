#include "value/square_root.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "numeric/square_root.hpp"
#include "syntax/diagnostic.hpp"

namespace polymat {
namespace {

std::string field_with_root(const Polynomial& c, const std::string& digits) {
  const Field& field = c.ring().field();
  if (field.is_finite() && !field.is_prime_field())
    return fmt::format("GF({}^{})", field.characteristic, 2 * field.degree());
  if (digits != "-1" || c.ring().find_name("I")) return field.with_square_root(digits).to_string();
  const Ring line({field.characteristic}, {"I"});
  return field.extended_by(Polynomial::monomial(line, {2}) + Polynomial(line, 1)).to_string();
}

std::string way_to_root(const Polynomial& c, const std::string& digits) {
  const Ring& ring = c.ring();
  if (!c.is_in_prime_field() && !ring.field().is_finite())
    return "declare a field that holds it by a minimal polynomial, as QQ(w: w^4 - 2) holds sqrt(sqrt(2))";
  const std::string variables = ring.to_string().substr(ring.field().to_string().size());
  return fmt::format("declare 'ring {}'",
                     abbreviated(field_with_root(c, digits) + (variables == "[]" ? "[x]" : variables), 200));
}

}  // namespace

std::optional<Value> plain_square_root(const Ring& ring, const Value& scalar) {
  const auto number = as_number(scalar);
  if (!number) return std::nullopt;
  if (const auto place = ring.find_name(AlgebraicNumber::name_of_square_root(number->to_string())))
    return Polynomial::named(ring, *place);
  const auto root = square_root(number->in(Ring(Field::rationals(), {})));
  if (!root) return std::nullopt;
  const Number rational = as_number(*root).value();
  return scalar.is<Number>() ? Value(rational) : Value(rational.in(ring));
}

Value square_root_in(const Ring& ring, const Value& scalar, Span place) {
  if (auto root = plain_square_root(ring, scalar)) return *root;
  const auto [c, denominator] = as_fraction(scalar, ring);
  if (!c.is_constant() || !denominator.is_one() || c.holds_parameters())
    throw ScriptError(place, "a square root is taken of a number, with no variable or parameter");
  if (const auto root = square_root(c)) return *root;
  const std::string digits = scalar.is<Number>() ? scalar.get<Number>()->to_string() : c.to_string();
  throw ScriptError(place, fmt::format("sqrt({}) does not lie in {}", abbreviated(digits), ring.field().to_string()),
                    way_to_root(c, digits));
}

}  // namespace polymat
