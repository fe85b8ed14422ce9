#pragma once

// A plant y = P * u under the feedback u = -K * y, in any number of variables. The closed loop is the inverse of
// [I, K; -P, I], which takes a disturbance of each signal to both signals.

#include "algebra/finding.hpp"
#include "algebra/linear.hpp"

namespace polymat {

/// Where a stable system has its poles: in the open left half-plane, in the open unit disc, or, if the variables are
/// delays, outside the closed unit polydisc.
enum class Region { hurwitz, schur, polydisc };

/// With a `yes`, the reason is a because::ClosedLoop.
struct Stabilization {
  Finding finding;
  std::optional<MatrixFraction> K = {};
};

/// Over a monic denominator that shares no factor with all the entries above. P must be over polynomials.
MatrixFraction in_lowest_terms(const MatrixFraction& P);

/// In lowest terms, and checked. Both must be over polynomials. Throws MathError if there is no inverse.
MatrixFraction closed_loop(const MatrixFraction& P, const MatrixFraction& K, Context& context);

/// Throws a MathError that starts with the `rule`, and names an entry whose denominator vanishes at the origin.
/// P must be over polynomials.
void require_causal(const MatrixFraction& P, std::string_view rule, Context& context);

}  // namespace polymat
