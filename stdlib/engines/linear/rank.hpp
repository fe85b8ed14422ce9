#pragma once

// Ranks at a random point, and exactly. algebra/linear.hpp says what each promises.

#include <optional>

#include "matrix/context.hpp"
#include "matrix/rank_profile.hpp"

namespace polymat::linear {

RankProfile sampled_rank_profile(const Matrix& A, Context& context);
/// A largest nonsingular submatrix.
RankProfile profile_by_elimination(const Matrix& A, Context& context);
/// Nothing unless the entries have values modulo a large prime.
std::optional<SampledRelations> sampled_relations(const Matrix& A, Context& context);

}  // namespace polymat::linear
