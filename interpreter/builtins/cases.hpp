#pragma once

#include "builtins/call.hpp"

namespace polymat {

/// The value of the call's expression on each locus that it excludes, as a list of records.
Value cases_of(const Call& call);

}  // namespace polymat
