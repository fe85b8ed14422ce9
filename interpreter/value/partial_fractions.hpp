#pragma once

#include "value/value.hpp"

namespace polymat {

/// The nonzero terms of f: its polynomial part in the variable, and then for each prime q of its denominator the
/// a / q^k, by rising k, with a of lower degree than q. The other variables count as coefficients.
List partial_fractions(const Fraction& f, std::size_t variable, Context& context);

}  // namespace polymat
