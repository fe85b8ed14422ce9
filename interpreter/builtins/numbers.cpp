
#include "base/errors.hpp"
#include "builtins/call.hpp"
#include "numeric/conjugation.hpp"
#include "numeric/square_root.hpp"
#include "ring/substitution.hpp"
#include "value/approximate.hpp"
#include "value/operators.hpp"

namespace polymat {
namespace {

Value negated(const Value& number) { return *arithmetic(Operator::times, Number(-1), number); }

std::optional<Polynomial> conjugate_in_field(const Polynomial& c, Context& context) {
  const Ring constants(c.ring().field(), {});
  try {
    return transfer(paraconjugate(Matrix::from_row(constants, {transfer(c, constants)}), context)(0, 0), c.ring());
  } catch (const MathError&) {
    return std::nullopt;
  }
}

std::optional<Polynomial> modulus_in_field(const Polynomial& c, Context& context) {
  const auto conjugate = conjugate_in_field(c, context);
  return conjugate ? square_root(c * *conjugate) : std::nullopt;
}

template <bool is_real>
Value complex_part(const Call& call) {
  const auto near = as_approximate_number(call[0], ApproximateNumber::usual_digits, call.context());
  if (!near) call.refuse(0, "a number");
  if (near->is_real()) return is_real ? call[0] : Number(0);
  const ApproximateNumber part = is_real ? near->real_part() : near->imaginary_part();
  if (call[0].is_approximate()) return value_of(part);
  const Polynomial c = call.polynomial(0);
  const auto conjugate = conjugate_in_field(c, call.context());
  if (!conjugate) return value_of(part);
  const Polynomial real = (c + *conjugate) / Polynomial(c.ring(), 2);
  if (is_real) return real;
  const auto size = square_root((c - real) * (real - c));
  if (!size) return value_of(part);
  return part.sign() < 0 ? -*size : *size;
}

Value run_abs(const Call& call) {
  Context& context = call.context();
  const auto near = as_approximate_number(call[0], ApproximateNumber::usual_digits, context);
  if (!near) call.refuse(0, "a number");
  if (call[0].is_approximate()) return value_of(near->absolute_value());
  if (near->is_real()) return near->sign() < 0 ? negated(call[0]) : call[0];
  const auto exact = modulus_in_field(call.polynomial(0), context);
  return exact ? *exact : value_of(near->absolute_value());
}

/// Approximate numbers need not be told apart for that.
Value greater_of(const Value& a, const Value& b, Context& context) {
  if (a.is_scalar() && b.is_scalar()) return order_of(a, b, context) < 0 ? b : a;
  const auto sign = as_approximate_number(*arithmetic(Operator::minus, a, b), 1, context)->sign();
  if (sign) return *sign < 0 ? b : a;
  const std::size_t digits = as_approximate_number(a.is_approximate() ? a : b, 1, context)->digits();
  return value_of(as_approximate_number(a, digits, context)->max(*as_approximate_number(b, digits, context)));
}

template <bool is_greatest>
Value extreme(const Call& call) {
  const auto oriented = [](const Value& number) { return is_greatest ? number : negated(number); };
  std::optional<Value> best;
  for (std::size_t i = 0; i < call.size(); ++i) {
    for (const Value& number : call[i].is<List>() ? call.list(i) : List{call[i]}) {
      if (!is_real_number(number, call.context())) call.fail(i, "expected real numbers, not " + number.description());
      best = best ? greater_of(*best, oriented(number), call.context()) : oriented(number);
    }
  }
  if (!best) call.fail(0, "there are no numbers to choose from");
  return oriented(*best);
}

const Builtin numbers_builtins[] = {
    {function("abs", {{"c", Takes::any}}), gives::any,
     "The absolute value of a real or complex number. It is exact if the number is, and the field holds it.",
     "abs(-3/2)\n{abs(p) for p in roots(z^2 - z + 1/2, 4)}", run_abs},
    {function("real_part", {{"c", Takes::any}}), gives::any, "The real part, which is exact in the same cases.",
     "{-real_part(p)/abs(p) for p in roots(s^2 + s + 2, 4)}", complex_part<true>},
    {function("imaginary_part", {{"c", Takes::any}}), gives::any, "The imaginary part, likewise.",
     "max({imaginary_part(p) for p in roots(s^2 + s + 2, 4)})", complex_part<false>},
    {function("max", {{"c", Takes::any, Given::repeatedly}}), gives::any,
     "The greatest of real numbers, exact or approximate, given singly or in lists.", "max(column_degrees([s^2, s]))",
     extreme<true>},
    {function("min", {{"c", Takes::any, Given::repeatedly}}), gives::any, "The least of them.",
     "min(roots(s^2 - 2, 4), -1)", extreme<false>},
};

}  // namespace

BuiltinGroup numbers_table() { return numbers_builtins; }

}  // namespace polymat
