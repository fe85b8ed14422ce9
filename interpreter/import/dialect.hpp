#pragma once

// What the same signs mean in different systems. The readers ask a row of this table, and never for a system by name.

#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "formats/format.hpp"
#include "syntax/words.hpp"

namespace polymat {

/// What finds the matrix in a text.
enum class Reader { program, latex, table, json };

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

/// What square brackets hold, if not a list of rows.
enum class Literals {
  lists,
  /// [a, b; c, d]
  rows,
  /// [a b; c d], whose parts are blocks. So [[a, b], [c, d]] is one row.
  blocks,
  /// The same where there is no comma, and [a, b] is a column.
  blocks_or_column,
  /// [a b] over [c d]
  stacked,
  /// The same in one more pair, with padded numbers.
  stacked_inside,
};

/// What a constructor makes of a flat list with no size.
enum class FlatList { nothing, row, column };
/// What it makes of a single size.
enum class OneSize { nothing, rows, square };

/// What only some systems have.
enum class Feature {
  // Signs and numbers
  dotted_operators,    // .* is *
  other_double_star,   // ** is no power
  caret_as_xor,        // 2^3 is 1
  exact_division,      // a//b, which binds more tightly than /
  truncated_division,  // 1 / 2 is 0, and x / y too
  tight_fractions,     // 2/3 is one number
  wide_exponents,      // x^2y is x^(2y)
  // Names
  underscore_indices,  // z_1 is a part of z, if z has a value
  double_underscores,  // z__1 is z_1
  spelled_out_names,   // Subscript[z, 1]
  module_prefixes,     // sp.Matrix, and Symbol('x')
  short_monomials,     // x2y is x^2*y
  reserved_unit,       // No variable can be called I
  // Statements
  declarations,        // matrix A[2][2] = ..., and ring r = ...
  own_rings,           // ring QQ[x], as polymat has it
  rings,               // A value can be a ring
  adjoined_unit,       // QQ[I] adjoins the constant
  implicit_variables,  // Whatever makes a ring binds its variables
  screens,             // Matrices between bars, and the type of each answer
  remarks,             // An answer may be just a comment
  // Matrices
  angle_brackets,     // <a, b | c, d>
  lone_literals,      // No row follows [a, b]
  braced_rows,        // {a, b} is a row
  ring_prefixes,      // R[a b; c d], which a constructor takes too
  tuples,             // Matrix(((a, b), (c, d)))
  zeros_by_default,   // Matrix(2, 2)
  missing_entries,    // They are 0, and the others may be placed, as in {(1, 2) = x}
  mistaken_identity,  // Matrix([a, b]) and I could be another system's
};

class Features {
 public:
  constexpr Features(std::initializer_list<Feature> features = {}) {
    for (const Feature feature : features) bits_ |= bit_of(feature);
  }
  bool has(Feature feature) const { return (bits_ & bit_of(feature)) != 0; }

 private:
  static constexpr std::uint64_t bit_of(Feature feature) { return std::uint64_t{1} << static_cast<unsigned>(feature); }

  std::uint64_t bits_ = 0;
};

/// A field of several words is for `is_among`.
struct Dialect {
  Reader reader = Reader::program;
  Features features = {};
  Products products = Products::touching;
  Callable callable = Callable::names;
  std::string_view line_comments = {};
  std::string_view comment_start = {};
  std::string_view comment_end = {};
  std::string_view continuation = {};
  /// A semicolon ends a statement too.
  std::string_view statement_end = ";";
  std::string_view quotes = {};
  /// Symbols of several characters. Those that no reader knows are thereby refused.
  std::string_view long_symbols = {};
  std::string_view list_bracket = "[";
  std::string_view call_bracket = "(";
  /// The pair that makes z[1] a variable.
  std::string_view index_brackets = {};
  /// The sign of 1*^3.
  std::string_view exponent_sign = {};
  /// The letters of 1e3, and of 2j.
  std::string_view exponent_marks = "eE";
  std::string_view imaginary_marks = {};
  /// Those of an exponent only after a decimal point, and before a sign.
  std::string_view decimal_exponent_marks = {};
  /// Letters that make numbers which are not read, before digits as in 1d3, and alone as in 2r.
  std::string_view unread_exponent_marks = {};
  std::string_view unread_suffixes = {};
  /// Where integers overflow, or 0.
  unsigned integer_bits = 0;
  /// Names with a meaning of their own.
  std::string_view imaginary_units = {};
  std::string_view constants = {};
  /// Names that people use for the imaginary unit, and for variables too.
  std::string_view possible_units = {};
  /// Functions that an entry may call.
  std::string_view functions = {};
  /// Those of them that divide.
  std::string_view quotients = {};
  /// The name of the square root, if the system has one for numbers. It then takes 2^(1/2) for the same.
  std::string_view square_root = "sqrt";
  /// Functions that make a matrix.
  std::string_view constructors = {};
  /// Their options that leave the entries as they are written, with any value or with just one.
  std::string_view harmless_options =
      "sparse immutable dtype=float dtype=float32 dtype=float64 dtype=complex "
      "dtype=complex64 dtype=complex128 dtype=object";
  /// Those that do so only for integers.
  std::string_view integer_options = "dtype=int dtype=int32 dtype=int64";
  FlatList flat_list = FlatList::nothing;
  OneSize one_size = OneSize::nothing;
  Literals literals = Literals::lists;
  /// A text with none of these signs is a table of numbers, as the system shows them.
  std::string_view signs_of_no_table = {};
  /// Functions that only convert or show a matrix, and the sign that applies one to what stands before it.
  std::string_view wrappers = {};
  std::string_view postfix_call = {};
  /// Functions that make a field of any finite size, with the option that names its generator, and the default for
  /// that.
  std::string_view finite_fields = "GF FiniteField";
  std::string_view generator_option = "name";
  std::string_view generator = {};
  /// The first words of statements that change no value.
  std::string_view idle_words = {};

  bool has(Feature feature) const { return features.has(feature); }
  bool is_constant(std::string_view name) const { return is_among(name, constants) || is_among(name, imaginary_units); }
};

const Dialect& dialect_of(Format format);

}  // namespace polymat
