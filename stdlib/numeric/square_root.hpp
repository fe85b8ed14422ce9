#pragma once

#include "ring/square_root.hpp"

namespace polymat {

/// The square root of a constant that is free of parameters, if it lies in the field. Of the two, this is the principal
/// one in a number field (see embedding.hpp), and in a finite field the one that prints with no minus sign in front.
std::optional<Polynomial> square_root(const Polynomial& constant);

/// As `transfer`, but a square root that the target does not name may still lie in its field.
Polynomial converted(const Polynomial& p, const Ring& target);

}  // namespace polymat
