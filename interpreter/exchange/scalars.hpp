#pragma once

// Polynomials and rational functions as other systems write them. Private to exchange/.

#include "eval/value.hpp"
#include "exchange/format.hpp"

namespace polymat {

/// Throws MathError for what the format cannot hold, or would misread.
std::string exported_scalar(const Value& scalar, Format format);

std::string latex_name(const std::string& name);

}  // namespace polymat
