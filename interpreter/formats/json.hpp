#pragma once

// The lines that --json prints. Each ends in a new line.

#include <string>

#include "eval/interpreter.hpp"

namespace polymat {

/// One line for each value.
std::string to_json(const Output& output);
std::string to_json(const Diagnostic& diagnostic);

}  // namespace polymat
