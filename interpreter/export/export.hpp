#pragma once

#include "formats/format.hpp"
#include "value/value.hpp"

namespace polymat {

/// A scalar, a matrix, a list or a result as another system reads it. `name` is wanted where a format needs one. Throws
/// MathError for what the format cannot hold. LaTeX holds every value.
std::string exported(const Value& value, Format format, const std::string& name);

}  // namespace polymat
