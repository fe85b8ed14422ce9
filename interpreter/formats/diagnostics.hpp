#pragma once

#include <string>

#include "syntax/diagnostic.hpp"

namespace polymat {

/// FILE:LINE:COLUMN: error: ..., then the line with the place underlined. The diagnostic must have its source.
std::string to_text(const Diagnostic& diagnostic, bool colour = false);

}  // namespace polymat
