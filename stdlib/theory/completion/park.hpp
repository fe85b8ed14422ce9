#pragma once

// Park's reduction. A unimodular Laurent row, cleared of denominators, can vanish only where a variable does. An
// invertible monomial change of variables makes one entry a nonzero constant there, and the row is then unimodular over
// the polynomial ring.

#include "theory/completion/suslin.hpp"

namespace polymat {

/// Changes to try, those that leave the lowest degrees first. After one of them, the cores of the entries are
/// unimodular.
std::vector<ChangeOfVariables> monomial_changes(const Matrix& row, Context& context);

}  // namespace polymat
