#pragma once

// What a command says of its input. It is installed, and serves both the working polynomials and those of api/.

#include <string>

namespace polymat {

/// `yes` was checked exactly, `no` is proved, and anything else is `unknown`.
enum class Verdict { yes, no, unknown };

template <class Witness>
struct JudgementOn {
  Verdict verdict;
  /// What the verdict says about the input.
  std::string claim;
  /// One sentence that names the criterion, or what was tried.
  std::string reason;
  /// What a `no` rests on.
  Witness witness = {};
};

enum class CriterionStatus { holds, fails, does_not_apply };

/// One of the criteria that the paper compares, as tried on a matrix.
template <class Polynomials, class Text = std::string>
struct CriterionOn {
  using Status = CriterionStatus;

  /// A name for programs, as in "lin_2001".
  std::string key;
  Text source;
  Text condition;
  Status status;
  /// Why it does not apply.
  Text reason = {};
  /// If it applies, the Gröbner basis of the ideal that it tests.
  Polynomials basis = {};
};

}  // namespace polymat
