#pragma once

#include <string>

#include "syntax/diagnostic.hpp"

namespace polymat {

/// The text as one line that cannot steer a terminal: control characters, those that reorder text, and bytes that are
/// no UTF-8 become escapes such as \n and \x1B. Every error passes through this on its way out.
std::string printable(std::string_view text);

/// FILE:LINE:COLUMN: error: ..., then the line with the place underlined. The diagnostic must have its source.
std::string to_text(const Diagnostic& diagnostic, bool colour = false);

}  // namespace polymat
