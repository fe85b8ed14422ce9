#pragma once

// Values as people read them. A printed polynomial, matrix, list or ideal is valid input.

#include <string>

#include "eval/interpreter.hpp"

namespace polymat {

struct TextStyle {
  /// A matrix whose columns do not fit is laid out one entry a line.
  std::size_t width = 120;
};

std::string to_text(const Value& value, const TextStyle& style = {});
/// The steps, if there are any, and then the values. It ends in a new line.
std::string to_text(const Output& output, const TextStyle& style = {});

/// A step's value, or nothing.
Value value_of(const Step& step);

}  // namespace polymat
