#include "value/typed.hpp"

#include <algorithm>

#include "base/errors.hpp"
#include "results/wording.hpp"
#include "theory/factorization/criteria.hpp"

namespace polymat {
namespace {

struct PartAsValue {
  Value operator()(const Polynomial& determinant) const { return Value::factored(determinant); }
  Value operator()(std::size_t count) const { return Number::count(count); }
  Value operator()(long integer) const { return Number(integer); }
  Value operator()(const AddMultiple& step) const { return worded(step); }
  Value operator()(const Polynomials& list) const { return list; }
  Value operator()(const std::vector<Part>& record) const {
    Fields fields;
    for (const Part& part : record) fields.add(part.name, value_of(part));
    return fields;
  }
  template <class T>
  Value operator()(const std::vector<T>& elements) const {
    List all;
    for (const T& element : elements) all.push_back((*this)(element));
    return all;
  }
  Value operator()(const auto& plain) const { return plain; }
};

template <class T>
Value typed_value(T content, std::optional<Ring> ring, Fields fields) {
  return Typed{std::make_shared<const T>(std::move(content)), std::move(ring), std::move(fields)};
}

Fields selected(const Fields& fields, const std::function<bool(const std::string&, const Value&)>& is_wanted) {
  Fields some;
  for (std::size_t i = 0; i < fields.names.size(); ++i) {
    if (is_wanted(fields.names[i], fields.values[i])) some.add(fields.names[i], fields.values[i]);
  }
  return some;
}

}  // namespace

Value value_of(const Part& part) { return std::visit(PartAsValue(), part.value); }

Value value_of(Result result) {
  const auto& [verdict, claim, reason, witness] = result.judgement;
  const Ring ring = result.question.ring();
  Fields fields{{"verdict", "claim", "reason"}, {verdict, claim, reason}};
  if (const auto* basis = std::get_if<Polynomials>(&witness)) fields.add("witness", *basis);
  if (const auto* matrix = std::get_if<Matrix>(&witness)) fields.add("witness", *matrix);
  for (const Part& part : result.outcome.parts) fields.add(part.name, value_of(part));
  for (const Part& part : result.evidence) fields.add(part.name, value_of(part));
  if (!ring.field().parameters.empty()) fields.add("assumes", result.conditions.nonzero);
  return typed_value(std::move(result), ring, std::move(fields));
}

Value factors_of(const Fraction& f, Context& context) {
  Factors factors{factor(f.numerator), factor(f.denominator)};
  if (const Polynomial both = f.numerator * f.denominator; both.holds_parameters()) prime_powers(both, context);
  List primes;
  List exponents;
  for (const auto& [part, sign] : {std::pair(factors.above, 1L), std::pair(factors.below, -1L)}) {
    for (const auto& [prime, exponent] : part.powers) {
      primes.emplace_back(prime);
      exponents.emplace_back(Number(sign * static_cast<long>(exponent)));
    }
  }
  Fields fields{{"unit", "primes", "exponents"}, {factors.above.unit / factors.below.unit, primes, exponents}};
  return typed_value(std::move(factors), f.numerator.ring(), std::move(fields));
}

const char* status_of(const Criterion& criterion) {
  if (criterion.status == Criterion::Status::does_not_apply) return "does not apply";
  return criterion.status == Criterion::Status::holds ? "holds" : "fails";
}

Value criteria_of(const Matrix& F, const Polynomial& h, Context& context) {
  if (h.is_zero() || h.is_unit()) throw MathError("h is " + describe(h) + ", and must be neither 0 nor a unit");
  Criteria found{F, h, criteria(F, h, context)};
  Fields rows;
  for (const Criterion& criterion : found.table) {
    const bool applies = criterion.status != Criterion::Status::does_not_apply;
    rows.add(criterion.key, Fields{{"source", "condition", "status", applies ? "basis" : "reason"},
                                   {criterion.source.text(), criterion.condition.text(), status_of(criterion),
                                    applies ? Value(criterion.basis) : Value(criterion.reason.text())}});
  }
  return typed_value(std::move(found), F.ring(), std::move(rows));
}

Fields without_evidence(const Value& value) {
  const auto* result = value.typed<Result>();
  return selected(*value.fields(), [&](const std::string& name, const Value& /*field*/) {
    return result == nullptr || std::ranges::count(result->evidence, name, &Part::name) == 0;
  });
}

Fields shown_fields(const Value& result) {
  const Result& found = *result.typed<Result>();
  return selected(*result.fields(), [&](const std::string& name, const Value& field) {
    if (name == "factors") return !found.has_stages() && field.size() > 1;
    return field.shape() && found.verdict() == Verdict::yes;
  });
}

}  // namespace polymat
