#include "commands/result.hpp"

#include <algorithm>

#include "linear/assumptions.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

void assume_defined(const Part& part, Context& context) {
  if (const auto* A = std::get_if<Matrix>(&part.value)) context.assume_defined(*A);
  if (const auto* P = std::get_if<MatrixFraction>(&part.value)) {
    context.assume_defined(P->numerator);
    context.assume_nonzero(P->denominator.denominator());
  }
  if (const auto* det = std::get_if<Polynomial>(&part.value)) context.assume_nonzero(det->content());
  if (const auto* chain = std::get_if<std::vector<Matrix>>(&part.value)) {
    for (const Matrix& link : *chain) context.assume_defined(link);
  }
}

/// A `yes` is a checked identity, and needs none of the work but what it claims besides.
Assumptions needed_for(const Outcome& outcome, const std::vector<Matrix>& inputs, Context& context) {
  for (Assumption& assumption : context.take_assumptions()) {
    if (assumption.is_claimed || outcome.finding.verdict != Verdict::yes) context.assume(std::move(assumption));
  }
  for (const Matrix& input : inputs) context.assume_defined(input);
  for (const Part& part : outcome.parts) assume_defined(part, context);
  return context.take_assumptions();
}

}  // namespace

Result answered(const std::vector<Matrix>& inputs, Context& context, const std::function<Outcome()>& command) {
  const Ring& ring = inputs.front().ring();
  for (const Matrix& input : inputs) require_same_ring(ring, input.ring());
  Assumptions assumptions;
  Outcome outcome = context.unassuming([&] {
    Outcome found = command();
    assumptions = needed_for(found, inputs, context);
    return found;
  });
  Result result{worded(outcome.question, outcome.finding, ring), std::move(outcome.parts)};
  if (outcome.finding.verdict == Verdict::yes && std::all_of(inputs.begin(), inputs.end(), holds_only_integers))
    result.judgement.reason += "; " + remark_on_integers();
  if (ring.field().parameters.empty()) return result;

  for (const Polynomial& prime : unguarded_primes(assumptions))
    result.judgement.reason += "; " + remark_on_prime(prime);
  result.assumes.emplace();
  for (const Polynomial& p : excluded_values(assumptions, context))
    context.assume_nonzero(result.assumes->emplace_back(transfer(p, ring)));
  return result;
}

bool holds_only_integers(const Matrix& A) {
  const auto is_integer = [](const Polynomial& p) {
    return p.is_in_prime_field() && p.to_string().find('/') == std::string::npos;
  };
  return A.ring().field().characteristic == 0 && !A.entries().empty() &&
         std::all_of(A.entries().begin(), A.entries().end(), is_integer);
}

}  // namespace polymat
