#pragma once

// Park's reduction. A unimodular Laurent row, cleared of denominators, can vanish only where a variable does. An
// invertible monomial change of variables makes one entry a nonzero constant there, and the row is then unimodular over
// the polynomial ring.

#include "theory/completion/suslin.hpp"

namespace polymat {

/// Changes to try, those that leave the lowest degrees first. After one of them, the cores of the entries are
/// unimodular.
std::vector<ChangeOfVariables> monomial_changes(const Matrix& row, Context& context);

/// For any Laurent matrix, the few changes that leave the cores of its entries the lowest degrees, lowest first. They
/// turn different corners of the supports to the origin, where the cores may then have no common zero.
std::vector<ChangeOfVariables> compact_changes(const Matrix& A);

}  // namespace polymat
