#pragma once

#include "certificates/proof.hpp"

namespace polymat::proofs {

/// The identity of results/identity.hpp, and the rest of the claim. It goes by the question, and not by the reason.
void prove_yes(Proof& proof, const Result& result, const std::vector<Known>& inputs);

}  // namespace polymat::proofs
