#pragma once

// Products that only the ring reveals: z1z2, and z1(z1 - z2).

#include "syntax/diagnostic.hpp"
#include "syntax/tree.hpp"

namespace polymat {

/// The variables that an unknown name runs together, or none. Without a ring, `variables` is null, and each must end in
/// a digit. Throws ScriptError if the name splits in two ways.
std::vector<std::string> glued_variables(const Node& name, const std::vector<std::string>* variables);

/// Whether a call has one argument, and no space before its bracket.
bool may_be_product(const Source& source, const Node& call);

/// The name or call that a divisor starts with, under signs and powers, unless brackets enclose it.
const Node* bare_divisor(const Node& factor);

}  // namespace polymat
