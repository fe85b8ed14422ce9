#pragma once

// The values that mean more than their parts, and the fields that scripts, JSON and Python read off them.

#include "results/result.hpp"
#include "ring/divisibility.hpp"
#include "theory/factorization/criterion.hpp"
#include "value/value.hpp"

namespace polymat {

/// Of a polynomial or a rational function.
struct Factors {
  Factored above;
  Factored below;

  Value product() const { return Fraction{above.expanded(), below.expanded()}; }
};

/// The criteria of the paper, as tried on F and h.
struct Criteria {
  Matrix F;
  Polynomial h;
  std::vector<Criterion> table;
};

Value value_of(Result result);
Value value_of(const Part& part);
Value factors_of(const Fraction& f, Context& context);
Value criteria_of(const Matrix& F, const Polynomial& h, Context& context);

const char* status_of(const Criterion& criterion);

/// The fields of any value that has some, but for those that only help to check a `no`.
Fields without_evidence(const Value& value);
/// The fields of a result that get a line: the matrices of a `yes`, and a chain of factors. The claim and the reason
/// state the others.
Fields shown_fields(const Value& result);

}  // namespace polymat
