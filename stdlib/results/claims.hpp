#pragma once

#include "results/result.hpp"

namespace polymat {

/// The sentence after the verdict: what a `yes` satisfies, or what a `no` denies.
Sentence claim_in_words(const Question& question, const Outcome& outcome);

}  // namespace polymat
