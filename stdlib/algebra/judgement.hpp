#pragma once

#include <variant>

#include "base/verdicts.hpp"
#include "matrix/matrix.hpp"

namespace polymat {

using Witness = std::variant<std::monostate, Polynomials, Matrix>;
using Judgement = JudgementOn<Witness>;

}  // namespace polymat
