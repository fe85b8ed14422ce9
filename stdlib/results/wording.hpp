#pragma once

// Results in words: a claim from claims.hpp, a reason from reasons.hpp, and remarks.

#include "algebra/common_zero.hpp"
#include "results/result.hpp"

namespace polymat {

Wording worded(const Question& question, const Outcome& outcome);

/// For an answer on integer input.
Sentence remark_on_integers();
/// For a prime that no assumption can keep prime.
Sentence remark_on_prime(const Polynomial& prime);
Sentence remark_on_zero(const Zero& zero);

using ScalarWriter = std::function<std::string(const Polynomial&)>;

/// A polynomial with the sign of its first term taken out.
struct SignedText {
  char sign;
  std::string text;

  bool is_one() const { return text == "1"; }
  bool is_sum() const { return text.find(' ') != std::string::npos; }
};
SignedText signed_text(const Polynomial& p, const ScalarWriter& written = {});

/// As in "row 2 += (z + 1)*row 1".
std::string worded(const AddMultiple& step, const ScalarWriter& written = {});

}  // namespace polymat
