#pragma once

// Names that another system does not leave to its user.

#include <set>

#include "exchange/format.hpp"
#include "ring/ring.hpp"

namespace polymat {

/// Whether the system would not take the name for the ring's variable.
bool is_no_variable(const std::string& name, Format format, const Ring& ring);

/// The wanted name for a matrix, or a longer one if the system, the ring or `taken` has it. The ring may be null.
std::string free_name(const std::string& wanted, Format format, const Ring* ring,
                      const std::set<std::string>& taken = {});

}  // namespace polymat
