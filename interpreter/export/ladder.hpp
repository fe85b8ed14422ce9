#pragma once

// The result of `factor F elementary` or `factor F paraunitary` as a picture or as a program.

#include <optional>

#include "value/value.hpp"

namespace polymat {

/// Nothing unless the format is "svg", "tikz" or "numpy". Throws MathError unless the value is such a result with a
/// `yes`.
std::optional<std::string> exported_ladder(const Value& value, const std::string& format);

}  // namespace polymat
