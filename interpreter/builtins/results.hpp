#pragma once

// The core's results as values of the language.

#include "equivalence/equivalence.hpp"
#include "eval/value.hpp"
#include "factorization/factorization.hpp"
#include "quillen_suslin/completion.hpp"

namespace polymat {

/// The fields that every result has: verdict, claim, reason, and the witness of a `no`.
Fields result_of(const Judgement& judgement);
Fields result_of(const Factorization& factorization);
Fields result_of(const Equivalence& equivalence);
Fields result_of(const Completion& completion);

}  // namespace polymat
