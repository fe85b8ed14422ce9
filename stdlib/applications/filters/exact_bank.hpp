#pragma once

// From the rounded taps of a table to filters nearby that reconstruct exactly. docs/lattices.md has the methods.

#include "applications/filters/polyphase.hpp"

namespace polymat {

struct ExactBank {
  Polynomials filters;
  /// The largest change of a tap.
  Polynomial distance;
  /// Whether the polyphase matrix is a constant times a paraunitary one.
  bool is_orthogonal;
};

/// For as many filters as cosets. Throws MathError unless the taps are rational, or if no bank is found nearby.
ExactBank exact_bank(const Polynomials& filters, const Sampling& sampling, Context& context);

}  // namespace polymat
