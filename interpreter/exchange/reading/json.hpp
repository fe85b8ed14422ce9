#pragma once

// The inverse of formats/json.hpp.

#include "exchange/reading/reading.hpp"

namespace polymat {

/// Rows of numbers or texts are a matrix too. Throws ScriptError or MathError.
Value read_json(const std::string& text, Reading& reading);

}  // namespace polymat
