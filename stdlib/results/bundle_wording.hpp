#pragma once

// The words for what theory/curves/ found.

#include "algebra/finding.hpp"
#include "ring/sentence.hpp"

namespace polymat {

/// A sentence without its full stop.
Sentence why_not_principal(const because::NotPrincipal& proof);

Sentence what_is_open(const because::OpenBundle& bundle);

}  // namespace polymat
