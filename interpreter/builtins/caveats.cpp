#include "builtins/caveats.hpp"

#include <algorithm>

#include "linear/assumptions.hpp"
#include "quillen_suslin/assembly.hpp"

namespace polymat {
namespace {

bool is_result(const Value& value) {
  return value.is<Fields>() && value.get<Fields>()->style == Fields::Style::verdict;
}
bool is_yes(const Fields& result) { return *result.find("verdict")->get<Verdict>() == Verdict::yes; }

void add_to_reason(Fields& result, const std::string& remark) {
  const auto place = std::find(result.names.begin(), result.names.end(), "reason") - result.names.begin();
  Value& reason = result.values[static_cast<std::size_t>(place)];
  reason = *reason.get<std::string>() + "; " + remark;
}

std::optional<Number> as_integer(const Value& value) {
  const auto number = as_number(value);
  return number && number->is_integer() ? number : std::nullopt;
}

/// The generators of an ideal or a module, a matrix, or a scalar, if they are all integers.
std::optional<Matrix> integer_matrix(const Value& value) {
  if (const auto* ideal = value.get<Ideal>()) return integer_matrix(ideal->generators);
  if (const auto* module = value.get<Module>()) return integer_matrix(module->generators);
  if (const auto integer = as_integer(value)) {
    const Ring ring(Field::rationals(), {});
    return Matrix::from_row(ring, {integer->in(ring)});
  }
  const auto* A = value.get<Matrix>();
  const auto is_integer = [](const Polynomial& p) { return as_integer(p).has_value(); };
  if (A == nullptr || !std::all_of(A->entries().begin(), A->entries().end(), is_integer)) return std::nullopt;
  return *A;
}

/// If some of its largest nonzero minors are coprime, its Smith form over the integers is the one over QQ.
bool is_plainly_alike_over_integers(const Matrix& A, Context& context) {
  Elimination elimination(A);
  Polynomials largest;
  for (Polynomials next = A.entries(); elimination.step(context); next = elimination.bordering_minors()) largest = next;
  Number common(largest.empty() ? 1 : 0);
  for (const Polynomial& minor : largest) common = common.gcd(as_number(minor).value());
  return common.to_long() == 1;
}

}  // namespace

Value with_assumptions(const Value& value, const List& arguments, Context& context) {
  if (!is_result(value)) return value;
  Fields result = *value.get<Fields>();
  const bool is_identity = is_yes(result);
  for (Assumption& assumption : context.take_assumptions()) {
    if (assumption.is_claimed || !is_identity) context.assume(std::move(assumption));
  }
  const Ring ring = *Value(arguments).ring();
  map_scalars(List{arguments, value}, ring, [&](const Value& scalar) {
    const auto [numerator, denominator] = as_fraction(scalar, ring);
    context.assume_nonzero(numerator.denominator() * denominator);
    return scalar;
  });
  if (const Value* det = result.find("det")) context.assume_nonzero(det->get<Polynomial>()->content());
  for (const char* name : {"U", "V"}) {
    const Value* unimodular = result.find("inverse") == nullptr ? result.find(name) : nullptr;
    if (unimodular != nullptr) context.assume_nonzero(constant_determinant(*unimodular->get<Matrix>(), context));
  }
  const Assumptions assumptions = context.take_assumptions();
  for (const std::string& remark : remarks_on_primes(assumptions)) add_to_reason(result, remark);
  const Polynomials primes = excluded_values(assumptions, context);
  for (const Polynomial& prime : primes) context.assume_nonzero(prime);
  result.add("assumes", primes);
  return result;
}

std::vector<std::string> remarks_on_primes(const Assumptions& assumptions) {
  std::vector<std::string> remarks;
  for (const Polynomial& prime : unguarded_primes(assumptions))
    remarks.push_back(describe(prime) + " may split at special values of the parameters");
  return remarks;
}

Value with_remark_on_integers(const Value& value, const List& arguments, std::vector<std::string>& remarks,
                              Context& context) {
  const std::string remark = "this answer is over QQ, where every nonzero integer is a unit, and not over the integers";
  const auto is_integral = [](const Value& argument) { return integer_matrix(argument).has_value(); };
  if (!std::all_of(arguments.begin(), arguments.end(), is_integral)) return value;
  if (is_result(value)) {
    Fields result = *value.get<Fields>();
    if (is_yes(result)) add_to_reason(result, remark);
    return result;
  }
  if (std::find(remarks.begin(), remarks.end(), remark) == remarks.end() &&
      !is_plainly_alike_over_integers(*integer_matrix(arguments.front()), context))
    remarks.push_back(remark);
  return value;
}

}  // namespace polymat
