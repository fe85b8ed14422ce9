#pragma once

// What the builtins that give roots share.

#include "applications/control/roots.hpp"
#include "builtins/call.hpp"

namespace polymat {

inline const Parameter digits_parameter{"digits", Takes::integer, Given::optionally};

/// Says which complex numbers the named algebraic numbers of p stand for.
void remark_on_embedding(const Call& call, const Polynomial& p);
List values_of(const Call& call, const std::vector<Root>& roots);

}  // namespace polymat
