#pragma once

// A certificate is a list of lines that prove a verdict from its input, in the language of terms.hpp. It names no
// system: export/ spells it for each.

#include "certificates/terms.hpp"
#include "results/result.hpp"

namespace polymat::proofs {

/// A prover takes equations with integer coefficients. An algebra system also computes gcds and Gröbner bases.
enum class Reader { algebra_system, prover };

struct Line {
  enum class Kind { heading, note, definition, check };

  Kind kind;
  /// Of a check, what it shows.
  std::string text;
  NodePtr node = {};
};

struct Certificate {
  /// The matrices of the lines have no negative powers, even if this ring does.
  Ring ring;
  std::vector<Line> lines = {};
  /// Whether some of its equations say that the minors of the input vanish at a point.
  bool is_about_point = false;
};

/// Throws MathError for an `unknown`.
Certificate certificate_of(const Result& result, Reader reader, Context& context);

}  // namespace polymat::proofs
