#pragma once

// The lines that --json prints. Each ends in a new line.

#include <string>

#include "formats/text.hpp"

namespace polymat {

/// The value alone, with no new line.
std::string to_json(const Value& value);
/// One line for each value.
std::string to_json(const Output& output);
std::string to_json(const Diagnostic& diagnostic);

}  // namespace polymat
