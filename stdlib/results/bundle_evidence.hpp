#pragma once

#include "results/result.hpp"

namespace polymat {

/// The fields with which docs/checking.md confirms that an ideal is not principal. All lie in the ring of the question.
std::vector<Part> evidence_against_generator(const because::NotPrincipal& proof);

}  // namespace polymat
