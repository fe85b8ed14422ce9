#pragma once

// An ideal holds a structurally stable polynomial exactly if it has no zero in the closed unit polydisc. This looks for
// the one or the other. docs/stability.md has the proofs.

#include "applications/multidimensional/zeros.hpp"

namespace polymat {

/// A zero in the polydisc, and an ideal with finitely many zeros that has it and holds the given one.
struct ZeroInPolydisc {
  Polynomials section;
  ComplexZero zero;
};

/// Of an ideal with finitely many zeros.
std::optional<ComplexZero> zero_in_polydisc(const Polynomials& ideal, Embedding& embedding, Context& context);

/// Weights with which the generators add up to a stable polynomial, or else a zero. With finitely many zeros there is
/// always an answer. No generator may be 0 or hold a parameter.
using StableElement = std::variant<Polynomials, ZeroInPolydisc>;
std::optional<StableElement> stable_element(const Polynomials& ideal, Embedding& embedding, Context& context);

}  // namespace polymat
