#pragma once

// What a statement prints, as a notebook shows it.

#include "formats/text.hpp"

namespace polymat {

/// LaTeX for math mode, with the lines of the plain text. Nothing for a mere text, a table, or a value that is too
/// large to read.
std::optional<std::string> typeset(const Output& output);

}  // namespace polymat
