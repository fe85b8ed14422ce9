#pragma once

#include "algebra/finding.hpp"
#include "ring/sentence.hpp"

namespace polymat {

/// The line under the claim: which criterion decided, with its values.
Sentence reason_in_words(const Finding& finding, const Ring& ring);

/// A polynomial in one variable, under a name that the ring does not use.
Sentence in_t(const Polynomial& p, std::size_t variable, const Ring& ring);

}  // namespace polymat
