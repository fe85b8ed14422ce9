#pragma once

// What running a `ring` statement and checking it must agree on.

#include <algorithm>
#include <functional>

#include "syntax/tree.hpp"

namespace polymat {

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

}  // namespace polymat
