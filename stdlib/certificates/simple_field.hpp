#pragma once

// The algebra systems take one algebraic number, so several are written in the powers of their sum.

#include "matrix/context.hpp"

namespace polymat::proofs {

struct SimpleField {
  /// Of the sum. Its ring has the prime field, and one variable of the name that was asked for.
  Polynomial minimal;
  /// The algebraic numbers, in that ring.
  Polynomials numbers;
};

/// For a field with algebraic numbers.
SimpleField as_simple_field(const Field& field, const std::string& name, Context& context);

}  // namespace polymat::proofs
