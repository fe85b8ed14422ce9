#pragma once

#include "results/result.hpp"

namespace polymat {

/// The fields that show why an ideal is not principal. All lie in the ring of the question.
std::vector<Part> evidence_against_generator(const because::NotPrincipal& proof);

}  // namespace polymat
