#pragma once

#include <string>

#include "syntax/parse.hpp"

namespace polymat {

/// A script with even spacing, indented blocks and aligned matrix columns. Its tokens, comments and line breaks stay.
/// The program must have no syntax error.
std::string formatted(const Program& program);

}  // namespace polymat
