#pragma once

#include <fmt/format.h>

#include <string>

namespace polymat {

enum class Colour { red = 31, green = 32, yellow = 33, cyan = 36 };

inline std::string painted(const std::string& text, Colour colour, bool wanted) {
  return wanted ? fmt::format("\x1B[1;{}m{}\x1B[0m", static_cast<int>(colour), text) : text;
}

}  // namespace polymat
