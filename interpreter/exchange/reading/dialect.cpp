#include "exchange/reading/dialect.hpp"

#include <array>

namespace polymat {

namespace {

constexpr Dialect latex_dialect{
    .products = Products::typeset, .constants = "pi", .possible_units = "i j", .square_root = "\\sqrt"};

constexpr Dialect maple_dialect{.callable = Callable::anything,
                                .line_comments = "#",
                                .comment_start = "(*",
                                .comment_end = "*)",
                                .quotes = "\"",
                                .long_symbols = ":- ->",
                                .has_indexed_names = true,
                                .imaginary_units = "I",
                                .constants = "Pi Catalan infinity",
                                .constructors = "Matrix matrix",
                                .wrappers = "evalm",
                                .idle_words = "restart with"};

constexpr Dialect mathematica_dialect{.products = Products::always,
                                      .comment_start = "(*",
                                      .comment_end = "*)",
                                      .quotes = "\"",
                                      .long_symbols = "++ -- // ->",
                                      .exponent_marks = "",
                                      .has_double_star_power = false,
                                      .has_indexed_names = true,
                                      .imaginary_units = "I",
                                      .constants = "E Pi pi",
                                      .square_root = "Sqrt",
                                      .wrappers = "MatrixForm",
                                      .idle_words = "Clear ClearAll Needs Remove"};

constexpr Dialect macaulay2_dialect{.products = Products::spaced,
                                    .callable = Callable::polynomials,
                                    .line_comments = "--",
                                    .comment_start = "-*",
                                    .comment_end = "*-",
                                    .quotes = "\"",
                                    .long_symbols = "++ // => -> ..",
                                    .unread_exponent_marks = "p",
                                    .has_double_star_power = false,
                                    .has_underscore_indices = true,
                                    .has_rings = true,
                                    .imaginary_units = "ii",
                                    .constants = "pi",
                                    .constructors = "matrix mutableMatrix map",
                                    .idle_words = "restart clearAll needsPackage loadPackage"};

constexpr Dialect singular_dialect{.line_comments = "//",
                                   .comment_start = "/*",
                                   .comment_end = "*/",
                                   .quotes = "\"",
                                   .long_symbols = "++ -- ..",
                                   .exponent_marks = "",
                                   .decimal_exponent_marks = "e",
                                   .has_rings = true,
                                   .integer_bits = 31,
                                   .square_root = "",
                                   .constructors = "matrix intmat bigintmat",
                                   .idle_words = "LIB option quit exit"};

constexpr Dialect python_dialect{.line_comments = "#",
                                 .quotes = "'\"",
                                 .long_symbols = "... //",
                                 .imaginary_marks = "jJ",
                                 .imaginary_units = "I",
                                 .constants = "E Pi pi oo zoo nan inf",
                                 .functions = "Rational Fraction Integer S sympify Add Mul Pow",
                                 .constructors =
                                     "Matrix MutableMatrix ImmutableMatrix SparseMatrix MutableDenseMatrix "
                                     "ImmutableDenseMatrix MutableSparseMatrix ImmutableSparseMatrix zeros array "
                                     "asarray matrix",
                                 .idle_words = "import from init_printing"};

constexpr Dialect sage_dialect{.callable = Callable::polynomials,
                               .line_comments = "#",
                               .quotes = "'\"",
                               .long_symbols = "//",
                               .imaginary_marks = "jJ",
                               .unread_suffixes = "r R",
                               .has_rings = true,
                               .imaginary_units = "I i",
                               .constants = "pi e",
                               .functions = "Integer QQ ZZ",
                               .constructors = "matrix Matrix zero_matrix",
                               .idle_words = "import from"};

constexpr Dialect matlab_dialect{.line_comments = "% #",
                                 .comment_start = "%{",
                                 .comment_end = "%}",
                                 .imaginary_marks = "ij",
                                 .unread_exponent_marks = "dD",
                                 .imaginary_units = "i j",
                                 .constants = "pi Inf NaN",
                                 .possible_units = "I",
                                 .functions = "sym",
                                 .constructors = "zeros",
                                 .wrappers = "sym str2sym",
                                 .idle_words = "clear clearvars clc close format pkg"};

constexpr Dialect csv_dialect{.products = Products::handwritten, .possible_units = "i j I"};

constexpr Dialect json_dialect{};

constexpr Dialect polymat_dialect{.products = Products::handwritten, .line_comments = "#", .constructors = "zeros"};

constexpr Dialect oscar_dialect{.callable = Callable::polynomials,
                                .line_comments = "#",
                                .comment_start = "#=",
                                .comment_end = "=#",
                                .quotes = "\"",
                                .long_symbols = "// =>",
                                .exponent_marks = "eEf",
                                .has_indexed_names = true,
                                .has_column_lists = true,
                                .has_rings = true,
                                .integer_bits = 63,
                                .imaginary_units = "im",
                                .constants = "pi",
                                .functions = "QQ ZZ",
                                .constructors = "matrix zero_matrix",
                                .idle_words = "using import"};

}  // namespace

const Dialect& dialect_of(Format format) {
  static constexpr std::array<const Dialect*, format_count> dialects{
      &latex_dialect,   &maple_dialect,  &mathematica_dialect, &macaulay2_dialect, &singular_dialect,
      &python_dialect,  &sage_dialect,   &matlab_dialect,      &csv_dialect,       &json_dialect,
      &polymat_dialect, &python_dialect, &oscar_dialect};
  return *dialects[static_cast<std::size_t>(format)];
}

}  // namespace polymat
