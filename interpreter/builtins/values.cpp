#include "builtins/call.hpp"
#include "builtins/cases.hpp"
#include "formats/text.hpp"
#include "formats/views.hpp"

namespace polymat {
namespace {

Value run_fields(const Call& call) {
  const auto* fields = call[0].fields();
  if (fields == nullptr) call.refuse(0, "a result or a record");
  return List(fields->names.begin(), fields->names.end());
}

Value run_decimal(const Call& call) {
  const std::size_t digits = call.digits(1);
  if (std::ranges::any_of(call[0].is<List>() ? call.list(0) : List{call[0]}, &Value::is_approximate))
    call.remark("an approximate number keeps its digits: choose them as in roots(p, 20) or poles(P, 4)");
  return viewed({call[0], digits}, call.context());
}

Value run_within(const Call& call) {
  const auto seconds = call[0].get<Number>();
  if (seconds == nullptr) call.refuse(0, "a positive number of seconds");
  if (seconds->compare(Number(0)) <= 0) call.fail(0, "expected a positive number of seconds");
  return call.site().expression->within(seconds->to_double()).value_or(Verdict::unknown);
}

const Builtin values_builtins[] = {
    {constant("true"), gives::truth, "The truth value.", "true and not false",
     [](const Call&) -> Value { return true; }},
    {constant("false"), gives::truth, "The truth value.", "(1 > 2) == false",
     [](const Call&) -> Value { return false; }},
    {constant("yes"), gives::verdict, "The verdict that comes with matrices that were checked exactly.",
     "complete([x, 1 - x]).verdict == yes", [](const Call&) -> Value { return Verdict::yes; }},
    {constant("no"), gives::verdict, "The verdict that is proved, and comes with a witness.",
     "complete([x, y]).verdict == no", [](const Call&) -> Value { return Verdict::no; }},
    {constant("unknown"), gives::verdict, "The verdict when there is neither a result nor a proof.",
     "complete([x, y]).verdict != unknown", [](const Call&) -> Value { return Verdict::unknown; }},
    {function("within", {{"seconds", Takes::any}, {"expression", Takes::expression}}), gives::any,
     "The value of the expression, or unknown once the time is up. Any value can be compared with unknown.",
     "within(10, is_zlp([x, 1 - x])) != unknown", run_within},
    {function("cases", {{"expression", Takes::expression}}), gives::list,
     "The value of the expression for all values of the parameters, as records: `value` holds where all of `zero` "
     "vanish and none of `nonzero` does. A result counts as its verdict. A case that cannot be examined is unknown.",
     "ring QQ(a, b)[s]\ncases(is_controllable([a, 0; 0, b], [1; 1]))", cases_of},
    {function("length", {{"L", Takes::list}}), gives::integer, "The number of elements.", "length({x, y, z})",
     [](const Call& call) -> Value { return Number::count(call.length(0)); }},
    {function("fields", {{"result", Takes::any}}), gives::list, "The names of the fields of a result or a record.",
     "fields(complete [x, y])", run_fields},
    {function("text", {{"value", Takes::any}}), gives::text, "A value as it prints.", "\"p = \" + text((x + 1)^2)",
     [](const Call& call) -> Value { return to_text(call[0]); }},
    {function("decimal", {{"value", Takes::any}, {"digits", Takes::integer}}), gives::text,
     "A value as text, with each coefficient rounded to that many significant digits, and with monic denominators. A "
     "named algebraic number stands for the root of its polynomial that has the greatest real part, and then the "
     "greatest imaginary part.",
     "decimal([x/3 + 2/7, 1/(3*x + 1)], 4)", run_decimal},
    {function("factored", {{"value", Takes::any}}), gives::text,
     "A value as text, with each polynomial and rational function in it factored. With parameters, a factor may split "
     "further at special values.",
     "factored([x^2 - 1, (x + 2)/(x^2 + x)])",
     [](const Call& call) -> Value { return viewed({call[0]}, call.context()); }},
};

}  // namespace

BuiltinGroup values_table() { return values_builtins; }

}  // namespace polymat
