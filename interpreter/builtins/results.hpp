#pragma once

// The core's results as values of the language.

#include "equivalence/equivalence.hpp"
#include "factorization/lin_bose.hpp"
#include "quillen_suslin/completion.hpp"
#include "value/value.hpp"

namespace polymat {

/// The fields that every result has: verdict, claim, reason, and the witness of a `no`.
Fields result_of(const Judgement& judgement);
Fields result_of(const Factorization& factorization);
Fields result_of(const Equivalence& equivalence);
Fields result_of(const Completion& completion);

Fields result_of(const RankFactorization& factorization);

/// Right factors are the left factors of the transpose.
enum class Side { left, right };
inline Matrix seen_from(Side side, const Matrix& A) { return side == Side::left ? A : A.transposed(); }
/// From a result about seen_from(side, F) to one about F.
Factorization seen_from(Side side, Factorization factorization);

/// The solutions of X*A = B.
Fields solutions(const Value& X, const Matrix& kernel);

}  // namespace polymat
