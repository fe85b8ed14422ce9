#pragma once

#include "ring/polynomial.hpp"

namespace polymat {

/// The square root of a constant that is free of parameters, if it lies in the field. Of the two, this is the principal
/// one in a number field (see embedding.hpp), and in a finite field the one that prints with no minus sign in front.
std::optional<Polynomial> square_root(const Polynomial& constant);

/// The minimal polynomial, in a ring of that one name, of a number that generates all the field's algebraic numbers.
/// There must be some.
Polynomial primitive_polynomial(const Field& field, const std::string& name);

}  // namespace polymat
