#pragma once

// What running a script and checking it must agree on.

#include <algorithm>
#include <functional>

#include "syntax/diagnostic.hpp"
#include "syntax/tree.hpp"

namespace polymat {

/// The value of a node that is an integer, if it fits.
std::optional<long> small_integer(const Node& node);

/// Whether a part of what a field adjoins is written sqrt(n).
inline bool is_radical(const Node& part) {
  return part.kind == NodeKind::call && part[0].text == "sqrt" && part.size() == 2;
}

/// For GF(4), which names none: w, or the first of w1, w2, ... that is neither a variable nor bound.
inline std::string free_generator(const Node& statement, const std::function<bool(const std::string&)>& is_bound) {
  std::string name = "w";
  const auto has_name = [&](const Node& variable) { return variable.text == name; };
  for (int k = 1; is_bound(name) || std::ranges::any_of(statement[1].children, has_name); ++k)
    name = "w" + std::to_string(k);
  return name;
}

// Products that only the ring reveals: z1z2, and z1(z1 - z2).

/// The variables that an unknown name runs together, or none. Without a ring, `variables` is null, and each must end in
/// a digit. Throws ScriptError if the name splits in two ways.
std::vector<std::string> glued_variables(const Node& name, const std::vector<std::string>* variables);

/// Whether a call has one argument, and no space before its bracket.
bool may_be_product(const Source& source, const Node& call);

/// The name or call that a divisor starts with, under signs and powers, unless brackets enclose it.
const Node* bare_divisor(const Node& factor);

}  // namespace polymat
