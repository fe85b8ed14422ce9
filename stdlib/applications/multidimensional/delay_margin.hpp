#pragma once

// The delays t for which p(s, exp(-s * t)) has a root on the imaginary axis. docs/stability.md has the proof that the
// least of them is the margin.

#include "applications/control/roots.hpp"

namespace polymat {

/// A root at I * frequency, and the least delay that puts it there. With real coefficients the frequency is positive.
struct Crossing {
  ApproximateNumber frequency;
  ApproximateNumber delay;
};

struct DelayMargin {
  bool is_stable_without_delay;
  /// Only if it is. By their delays, as far as the digits tell those apart.
  std::vector<Crossing> crossings = {};

  /// There must be a crossing.
  ApproximateNumber least_delay() const;
};

/// Throws MathError unless p is a polynomial in s and d alone, with complex coefficients. It also does if p is stable
/// without delay, and its leading coefficient in s has a root in the closed unit disc.
DelayMargin delay_margin(const Polynomial& p, std::size_t s, std::size_t d, std::size_t digits, Context& context);

}  // namespace polymat
