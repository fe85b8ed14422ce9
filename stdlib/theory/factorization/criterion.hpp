#pragma once

#include <string>

#include "ring/polynomial.hpp"

namespace polymat {

/// One of the criteria that the paper compares, as tried on a matrix.
struct Criterion {
  enum class Status { holds, fails, does_not_apply };

  /// A name for programs, as in "lin_2001".
  std::string key;
  std::string source;
  std::string condition;
  Status status;
  /// Why it does not apply.
  std::string reason = {};
  /// If it applies, the Gröbner basis of the ideal that it tests.
  Polynomials basis = {};
};

}  // namespace polymat
