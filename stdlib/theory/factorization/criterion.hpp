#pragma once

#include "base/verdicts.hpp"
#include "ring/polynomial.hpp"

namespace polymat {

using Criterion = CriterionOn<Polynomials>;

}  // namespace polymat
