#pragma once

#include "builtins/call.hpp"

namespace polymat {

/// Runs a builtin on values of a Laurent ring. One that would answer for the polynomial ring is refused.
Value run_over_laurent_ring(const Builtin& builtin, const Call& call);

}  // namespace polymat
