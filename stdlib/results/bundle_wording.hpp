#pragma once

// The words for what theory/curves/ found.

#include "algebra/finding.hpp"

namespace polymat {

/// A sentence without its full stop.
std::string why_not_principal(const because::NotPrincipal& proof);

std::string what_is_open(const because::OpenBundle& bundle);

}  // namespace polymat
