#pragma once

// Polynomials and rational functions as other systems write them.

#include "exchange/format.hpp"
#include "value/value.hpp"

namespace polymat {

inline bool is_python(Format format) { return format == Format::sympy || format == Format::sage; }

/// Throws MathError for what the format cannot hold, or would misread.
std::string exported_scalar(const Value& scalar, Format format);
/// Of one of the ring's names. It throws in the same way.
std::string exported_name(const std::string& name, Format format, const Ring& ring);

std::string latex_name(const std::string& name);

}  // namespace polymat
