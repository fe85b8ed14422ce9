#pragma once

// What a reader needs beside the witness to check a `no`. docs/checking.md lists these fields.

#include "algebra/common_zero.hpp"
#include "results/result.hpp"

namespace polymat {

std::vector<Part> evidence_for(const Outcome& outcome, Context& context);

/// If the reason is that an ideal is not (1): one of its zeros, where that is cheap to find.
std::optional<Zero> zero_for(const Finding& finding, const Ring& ring, Context& context);

}  // namespace polymat
