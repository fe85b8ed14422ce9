#include "results/wording.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "results/claims.hpp"
#include "results/reasons.hpp"
#include "ring/divisibility.hpp"

namespace polymat {
namespace {

/// Says which matrix the reason calls F, if that is not the one that was given.
const char* setting(const Question& question) {
  const bool is_left = question.side == Side::left;
  if (question.kind == Question::Kind::common_divisor) return is_left ? "for $F = [A, B]$, " : "for $F = [A', B']$, ";
  if (question.kind == Question::Kind::coprime_fraction)
    return is_left ? "with $P = A/q$ and $F = [q*I, A]$, " : "with $P = A/q$ and $F = [q*I, A']$, ";
  return is_left ? "" : "after transposing, ";
}

}  // namespace

Wording worded(const Question& question, const Outcome& outcome) {
  const char* before = outcome.finding.reason.is<because::Image>() ? "" : setting(question);
  return {claim_in_words(question, outcome), before + reason_in_words(outcome.finding, question.ring())};
}

SignedText signed_text(const Polynomial& p, const ScalarWriter& written) {
  const auto text_of = [&](const Polynomial& q) { return written ? written(q) : q.to_string(); };
  const std::string text = text_of(p);
  return text.starts_with('-') ? SignedText{'-', text_of(-p)} : SignedText{'+', text};
}

std::string worded(const AddMultiple& step, const ScalarWriter& written) {
  const SignedText factor = signed_text(step.factor, written);
  const std::string times = (factor.is_sum() ? "(" + factor.text + ")" : factor.text) + "*";
  return fmt::format("row {} {}= {}row {}", step.target + 1, factor.sign, factor.is_one() ? "" : times,
                     step.source + 1);
}

Sentence remark_on_integers() {
  return "this answer is over $QQ$, where every nonzero integer is a unit, and not over the integers";
}

Sentence remark_on_prime(const Polynomial& prime) {
  return as_product(prime) + " may split at special values of the parameters";
}

Sentence remark_on_zero(const Zero& zero) {
  const Ring& ring = zero.values.front().ring();
  const std::size_t root = zero.root_of ? zero.root_of->variables().front() : 0;
  std::vector<Sentence> variables;
  std::vector<Sentence> values;
  for (std::size_t z = 0; z < zero.values.size(); ++z) {
    variables.push_back(as_sum(Polynomial::variable(ring, z)));
    values.push_back(in_t(zero.values[z], root, ring));
  }
  return phrase(values.size() == 1 ? "one zero is ${} = {}$" : "one zero is $({}) = ({})$", joined(variables, ", "),
                joined(values, ", ")) +
         (zero.root_of ? phrase(", where ${} = 0$", in_t(*zero.root_of, root, ring)) : "");
}

}  // namespace polymat
