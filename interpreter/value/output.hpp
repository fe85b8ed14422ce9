#pragma once

#include "value/value.hpp"

namespace polymat {

/// What one statement prints.
struct Output {
  const Source& source;
  Span span;
  List values;
  /// The statement's evaluation, without the printing.
  double seconds;
  std::vector<Step> steps;
  /// The polynomials in the parameters that the evaluation took to be nonzero, unless the value lists them itself.
  Polynomials assumptions;
  /// What else a reader must know to use the value.
  std::vector<std::string> remarks;
  /// False for an expression that stands alone and becomes `ans`.
  bool is_explicit;
};

}  // namespace polymat
