#pragma once

// The criteria that the paper compares, for a left factor along h = c * z - f of an l x m matrix with h dividing d_l.

#include "matrix/context.hpp"
#include "matrix/matrix.hpp"

namespace polymat {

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

std::vector<Criterion> criteria(const Matrix& F, const Polynomial& h, Context& context);

}  // namespace polymat
