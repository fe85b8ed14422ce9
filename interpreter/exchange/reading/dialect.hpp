#pragma once

// What the same signs mean in different systems.

#include <string_view>

#include "exchange/format.hpp"
#include "syntax/words.hpp"

namespace polymat {

/// When two factors with no sign between them are a product.
enum class Products {
  /// If they touch, as in 2x, unless a name is called. The system itself may want a '*', but has no other reading.
  touching,
  /// If they touch, and also where names run together, as people write.
  handwritten,
  /// Even with a space between them, but then any factor is an argument, as a bracket is elsewhere.
  spaced,
  /// Whatever the spaces, and every kind of bracket groups.
  typeset,
  always,
};

/// What a bracket after it calls: x(y), also (x + 1)(x + 2), which is x + 3, or also 2(x + 1), which is 2.
enum class Callable { names, polynomials, anything };

/// A field of several words is for `is_among`.
struct Dialect {
  Products products = Products::touching;
  Callable callable = Callable::names;
  std::string_view line_comments = {};
  std::string_view comment_start = {};
  std::string_view comment_end = {};
  std::string_view quotes = {};
  /// Symbols of several characters. Those that no reader knows are thereby refused.
  std::string_view long_symbols = {};
  /// The letters of 1e3, and of 2j.
  std::string_view exponent_marks = "eE";
  std::string_view imaginary_marks = {};
  /// Those of an exponent only after a decimal point, and before a sign.
  std::string_view decimal_exponent_marks = {};
  /// Letters that make numbers which are not read, before digits as in 1d3, and alone as in 2r.
  std::string_view unread_exponent_marks = {};
  std::string_view unread_suffixes = {};
  bool has_double_star_power = true;
  /// Whether z[1] is a variable.
  bool has_indexed_names = false;
  /// Whether z_1 is a part of z, if z has a value.
  bool has_underscore_indices = false;
  /// Whether [a, b] is a column.
  bool has_column_lists = false;
  /// Whether a statement can make a ring.
  bool has_rings = false;
  /// Where integers overflow, or 0.
  unsigned integer_bits = 0;
  /// Names with a meaning of their own.
  std::string_view imaginary_units = {};
  std::string_view constants = {};
  /// Names that people use for the imaginary unit, and for variables too.
  std::string_view possible_units = {};
  /// Functions that an entry may call.
  std::string_view functions = {};
  /// The name of the square root, if the system has one for numbers. It then takes 2^(1/2) for the same.
  std::string_view square_root = "sqrt";
  /// Functions that make a matrix.
  std::string_view constructors = {};
  /// Functions that only convert or show one.
  std::string_view wrappers = {};
  /// The first words of statements that change no value.
  std::string_view idle_words = {};

  bool is_constant(std::string_view name) const { return is_among(name, constants) || is_among(name, imaginary_units); }
};

const Dialect& dialect_of(Format format);
/// Sage changes the meaning of some signs.
inline bool is_plain_python(Format format) { return format == Format::sympy || format == Format::numpy; }

}  // namespace polymat
