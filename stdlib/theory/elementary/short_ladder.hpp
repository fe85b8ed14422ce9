#pragma once

#include <optional>

#include "theory/elementary/ladder.hpp"

namespace polymat {

/// A beam search among divisions of one entry by another, for a ladder of at most so many steps. It needs a budget.
std::optional<Ladder> short_ladder(const Matrix& F, std::size_t most_steps, Context& context);

/// The quotients that it tries. A Laurent polynomial can lose terms at either end.
Polynomials lifting_quotients(const Polynomial& a, const Polynomial& b, Context& context);

}  // namespace polymat
