#pragma once

// What the same signs mean in different systems.

#include <string_view>

#include "exchange/format.hpp"

namespace polymat {

/// When two factors with no sign between them are a product.
enum class Products {
  /// If they touch, as in 2x, unless a name is called. The system itself may want a '*', but has no other reading.
  touching,
  /// The same, but a bracket applies whatever stands before it, so that 2(x + 1) is 2.
  touching_but_not_applied,
  /// If they touch, and also where names run together, as people write.
  handwritten,
  /// Even with a space between them, unless a name is called.
  spaced,
  /// Whatever the spaces, and every kind of bracket groups.
  typeset,
  always,
};

/// A field of several words is for `is_among`.
struct Dialect {
  Products products = Products::touching;
  std::string_view line_comments = {};
  std::string_view comment_start = {};
  std::string_view comment_end = {};
  std::string_view quotes = {};
  /// Symbols of several characters. Those that no reader knows are thereby refused.
  std::string_view long_symbols = {};
  /// The letters of 1e3, and of 2j.
  std::string_view exponent_marks = "eE";
  std::string_view imaginary_marks = {};
  bool has_double_star_power = true;
  /// Whether z[1] is a variable.
  bool has_indexed_names = false;
  /// Whether a statement can make a ring.
  bool has_rings = false;
  /// Where integers overflow, or 0.
  unsigned integer_bits = 0;
  /// Names with a meaning of their own.
  std::string_view imaginary_units = {};
  std::string_view constants = {};
  /// Functions that an entry may call.
  std::string_view functions = {};
  /// The name of the square root, if the system has one for numbers. It then takes 2^(1/2) for the same.
  std::string_view square_root = "sqrt";
  /// Functions that make a matrix.
  std::string_view constructors = {};
  /// The first words of statements that change no value.
  std::string_view idle_words = {};
};

const Dialect& dialect_of(Format format);
/// Sage changes the meaning of some signs.
inline bool is_plain_python(Format format) { return format == Format::sympy || format == Format::numpy; }

}  // namespace polymat
