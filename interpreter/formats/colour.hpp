#pragma once

#include <string>

namespace polymat {

enum class Colour { red = 31, green = 32, yellow = 33, cyan = 36 };

inline std::string painted(const std::string& text, Colour colour, bool wanted) {
  return wanted ? "\x1B[1;" + std::to_string(static_cast<int>(colour)) + "m" + text + "\x1B[0m" : text;
}

}  // namespace polymat
