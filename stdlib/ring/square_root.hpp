#pragma once

#include "ring/polynomial.hpp"

namespace polymat {

/// Of a constant that is free of parameters.
bool is_square(const Polynomial& constant);

/// For numeric/square_root.hpp, which knows the principal one of two irrational roots in a number field.
std::optional<Polynomial> square_root(const Polynomial& constant, bool (*is_principal)(const Polynomial& root));

/// The minimal polynomial, in a ring of that one name, of a number that generates all the field's algebraic numbers.
/// There must be some.
Polynomial primitive_polynomial(const Field& field, const std::string& name);

}  // namespace polymat
