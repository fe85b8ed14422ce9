#pragma once

#include <string>
#include <variant>

#include "matrix/matrix.hpp"

namespace polymat {

/// `yes` was checked exactly, `no` is proved, and anything else is `unknown`.
enum class Verdict { yes, no, unknown };

using Witness = std::variant<std::monostate, Polynomials, Matrix>;

struct Judgement {
  Verdict verdict;
  /// What the verdict says about the input.
  std::string claim;
  /// One sentence that names the criterion, or what was tried.
  std::string reason;
  /// What a `no` rests on.
  Witness witness = {};
};

}  // namespace polymat
