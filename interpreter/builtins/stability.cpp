#include <algorithm>

#include "algebra/resultant.hpp"
#include "applications/multidimensional/delay_margin.hpp"
#include "applications/multidimensional/gain_conditions.hpp"
#include "applications/multidimensional/polydisc.hpp"
#include "applications/multidimensional/zeros.hpp"
#include "builtins/roots.hpp"
#include "export/root_loci_plot.hpp"
#include "value/approximate.hpp"

namespace polymat {
namespace {

Value run_common_zeros(const Call& call) {
  const Matrix generators = call.rows(0);
  if (generators.cols() != 1 && generators.rows() != 1) call.refuse(0, "an ideal or a list of polynomials");
  List zeros;
  for (const auto& zero : common_zeros(generators.ring(), generators.entries(), call.digits(1), call.context()))
    zeros.emplace_back(values_of(call, zero));
  if (!generators.ring().field().is_finite()) {
    for (const Polynomial& p : generators.entries()) remark_on_embedding(call, p);
  }
  return zeros;
}

Value run_is_structurally_stable(const Call& call) {
  const bool is_stable = is_structurally_stable(call.polynomial(0), call.context());
  remark_on_embedding(call, call.polynomial(0));
  return is_stable;
}

Value run_polydisc_zero(const Call& call) {
  const PolydiscZero zero = polydisc_zero(call.polynomial(0), call.digits(1), call.context());
  remark_on_embedding(call, call.polynomial(0));
  return zero ? values_of(call, *zero) : List();
}

Value run_delay_margin(const Call& call) {
  const DelayMargin found =
      delay_margin(call.polynomial(0), call.variable(1), call.variable(2), call.digits(3), call.context());
  remark_on_embedding(call, call.polynomial(0));
  if (!found.is_stable_without_delay) {
    call.remark("it is not stable even without a delay");
    return Fields{{"independent", "margin"}, {false, Number(0)}};
  }
  Fields record{{"independent"}, {found.crossings.empty()}};
  if (!found.crossings.empty()) record.add("margin", value_of(found.least_delay()));
  List crossings;
  for (const auto& [frequency, delay] : found.crossings)
    crossings.emplace_back(Fields{{"frequency", "delay"}, {value_of(frequency), value_of(delay)}});
  record.add("crossings", crossings);
  return record;
}

bool has_real_field(const Ring& ring, Context& context) {
  return std::ranges::all_of(ring.field().algebraic_numbers, [&](const AlgebraicNumber& number) {
    return ApproximateNumber(Polynomial::named(ring, ring.find_name(number.name).value()), 1, context).is_real();
  });
}

template <Polynomials (*conditions_of_stability)(const Polynomial&, std::size_t, Context&)>
Value run_conditions(const Call& call) {
  const Polynomial p = call.polynomial(0);
  const Indices held = call.size() == 2 ? Indices{call.variable(1)} : p.variables();
  if (held.size() != 1) {
    call.fail(
        0, held.empty() ? "this needs a polynomial that holds a variable" : "this polynomial holds several variables",
        "name the variable as a second argument");
  }
  const Polynomials found = conditions_of_stability(p, held.front(), call.context());
  // Over another field a real condition may split into factors that have no sign.
  const bool prints_factored = has_real_field(p.ring(), call.context());
  List conditions;
  for (const Polynomial& condition : found)
    conditions.push_back(prints_factored ? Value::factored(condition) : Value(condition));
  remark_on_embedding(call, p);
  return conditions;
}

const Builtin stability_builtins[] = {
    {function("resultant", {{"p", Takes::polynomial}, {"q", Takes::polynomial}, {"x", Takes::variable}}), gives::scalar,
     "The determinant of Sylvester's matrix in x, with the rows of p on top. It is 0 where p and q share a root, or "
     "both lose their degree.",
     "resultant(x^2 + y^2 - 1, x*y - 2, x)",
     [](const Call& call) -> Value {
       return resultant(call.polynomial(0), call.polynomial(1), call.variable(2), call.context());
     }},
    {function("discriminant", {{"p", Takes::polynomial}, {"x", Takes::variable}}), gives::scalar,
     "The discriminant in x. It is 0 where p has a repeated root.", "discriminant(a*x^2 + b*x + c, x)",
     [](const Call& call) -> Value { return discriminant(call.polynomial(0), call.variable(1), call.context()); }},
    {function("common_zeros", {{"I", Takes::module}, digits_parameter}), gives::list,
     "The complex zeros of an ideal that has finitely many, each once, with a coordinate for each variable of the "
     "ring. "
     "Coordinates are exact or approximate, as for roots.",
     "common_zeros(ideal(x^2 + y^2 - 3, x*(y - 1)), 4)", run_common_zeros},
    {function("is_structurally_stable", {{"p", Takes::polynomial}}), gives::truth,
     "Whether p has no zero at which each variable has an absolute value of at most 1. The variables are delays, so in "
     "one variable the roots must lie outside the circle. It is decided exactly.",
     "is_structurally_stable(2 - x - y)\nis_structurally_stable(3 + 2*x + 2*y + 2*x*y)", run_is_structurally_stable},
    {function("polydisc_zero", {{"p", Takes::polynomial}, digits_parameter}), gives::list,
     "The coordinates of one such zero, or an empty list if p is structurally stable.", "polydisc_zero(2 + x^3 + x*y)",
     run_polydisc_zero},
    {function("root_loci_plot", {{"p", Takes::polynomial}}), gives::text,
     "For p in two variables, as SVG: the roots in each variable as the other runs round the unit circle. p is "
     "structurally stable exactly if they all stay outside it.",
     R"(write("loci.svg", root_loci_plot(3 + 2*x + 2*y + 2*x*y)))",
     [](const Call& call) -> Value { return root_loci_plot(call.polynomial(0), call.context()); }},
    {function("delay_margin",
              {{"p", Takes::polynomial}, {"s", Takes::variable}, {"d", Takes::variable}, digits_parameter}),
     gives::record({{"independent"}, {"margin"}, {"crossings"}}),
     "With d = exp(-s*t): whether p is stable independently of the delay t, and otherwise the least t for which it is "
     "not. Each crossing has a frequency at which roots reach the imaginary axis, and the least delay that takes them "
     "there. If p is not stable without a delay, the margin is 0 and the crossings are left out.",
     "delay_margin(s + 1 + 2*d, s, d, 5)", run_delay_margin},
    {function("hurwitz_conditions", {{"p", Takes::polynomial}, {"s", Takes::variable, Given::optionally}}), gives::list,
     "Polynomials in the parameters and the other variables that are all positive exactly if every root in s has a "
     "negative real part.",
     "hurwitz_conditions(s^3 + 3*s^2 + 2*s + k, s)", run_conditions<hurwitz_conditions>},
    {function("schur_conditions", {{"p", Takes::polynomial}, {"z", Takes::variable, Given::optionally}}), gives::list,
     "The same for roots with an absolute value below 1.", "schur_conditions(z^2 + a*z + b, z)",
     run_conditions<schur_conditions>},
};

}  // namespace

BuiltinGroup stability_table() { return stability_builtins; }

}  // namespace polymat
