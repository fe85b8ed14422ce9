#pragma once

#include "base/verdicts.hpp"
#include "ring/sentence.hpp"

namespace polymat {

using Criterion = CriterionOn<Polynomials, Sentence>;

}  // namespace polymat
