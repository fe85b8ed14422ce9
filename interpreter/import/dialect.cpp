#include "import/dialect.hpp"

#include <array>

namespace polymat {

namespace {

using enum Feature;

constexpr Dialect latex_dialect{.reader = Reader::latex,
                                .products = Products::typeset,
                                .constants = "pi",
                                .possible_units = "i j",
                                .square_root = "\\sqrt"};

constexpr Dialect maple_dialect{
    .features = {double_underscores, reserved_unit, angle_brackets, lone_literals, zeros_by_default, missing_entries,
                 mistaken_identity},
    .callable = Callable::anything,
    .line_comments = "#",
    .comment_start = "(*",
    .comment_end = "*)",
    .statement_end = ":",
    .quotes = "\"",
    .long_symbols = ":- ->",
    .index_brackets = "[]",
    .imaginary_units = "I",
    .constants = "Pi Catalan infinity",
    .constructors = "Matrix matrix",
    .harmless_options = "datatype order readonly shape=rectangular shape=[] storage=rectangular storage=sparse",
    .integer_options = "",
    .flat_list = FlatList::row,
    .one_size = OneSize::square,
    .wrappers = "evalm",
    .idle_words = "restart with"};

constexpr Dialect mathematica_dialect{.features = {other_double_star, spelled_out_names, reserved_unit},
                                      .products = Products::always,
                                      .comment_start = "(*",
                                      .comment_end = "*)",
                                      .quotes = "\"",
                                      .long_symbols = "++ -- // ->",
                                      .list_bracket = "{",
                                      .call_bracket = "[",
                                      .index_brackets = "[]",
                                      .exponent_sign = "*^",
                                      .exponent_marks = "",
                                      .imaginary_units = "I",
                                      .constants = "E Pi pi",
                                      .square_root = "Sqrt",
                                      .wrappers = "MatrixForm",
                                      .postfix_call = "//",
                                      .idle_words = "Clear ClearAll Needs Remove"};

constexpr Dialect macaulay2_dialect{
    .features = {other_double_star, underscore_indices, rings, implicit_variables, screens},
    .products = Products::spaced,
    .callable = Callable::polynomials,
    .line_comments = "--",
    .comment_start = "-*",
    .comment_end = "*-",
    .quotes = "\"",
    .long_symbols = "++ // => -> ..",
    .list_bracket = "{",
    .unread_exponent_marks = "p",
    .imaginary_units = "ii",
    .constants = "pi",
    .constructors = "matrix mutableMatrix map",
    .generator_option = "Variable",
    .generator = "a",
    .idle_words = "restart clearAll needsPackage loadPackage"};

constexpr Dialect singular_dialect{
    .features = {truncated_division, tight_fractions, short_monomials, declarations, rings, remarks},
    .line_comments = "//",
    .comment_start = "/*",
    .comment_end = "*/",
    .quotes = "\"",
    .long_symbols = "++ -- ..",
    .index_brackets = "()",
    .exponent_marks = "",
    .decimal_exponent_marks = "e",
    .integer_bits = 31,
    .square_root = "",
    .constructors = "matrix intmat bigintmat",
    .idle_words = "LIB option quit exit"};

constexpr Dialect python_dialect{
    .features = {caret_as_xor, module_prefixes, tuples, mistaken_identity},
    .line_comments = "#",
    .quotes = "'\"",
    .long_symbols = "... //",
    .imaginary_marks = "jJ",
    .imaginary_units = "I",
    .constants = "E Pi pi oo zoo nan inf",
    .functions = "Rational Fraction Integer S sympify Add Mul Pow",
    .quotients = "Rational Fraction",
    .constructors =
        "Matrix MutableMatrix ImmutableMatrix SparseMatrix MutableDenseMatrix ImmutableDenseMatrix MutableSparseMatrix "
        "ImmutableSparseMatrix zeros array asarray matrix",
    .flat_list = FlatList::column,
    .idle_words = "import from init_printing"};

constexpr Dialect numpy_dialect = [] {
  Dialect numpy = python_dialect;
  numpy.literals = Literals::stacked_inside;
  return numpy;
}();

constexpr Dialect sage_dialect{.features = {rings, adjoined_unit, zeros_by_default},
                               .callable = Callable::polynomials,
                               .line_comments = "#",
                               .quotes = "'\"",
                               .long_symbols = "//",
                               .imaginary_marks = "jJ",
                               .unread_suffixes = "r R",
                               .imaginary_units = "I i",
                               .constants = "pi e",
                               .functions = "Integer QQ ZZ",
                               .constructors = "matrix Matrix zero_matrix",
                               .flat_list = FlatList::row,
                               .one_size = OneSize::rows,
                               .literals = Literals::stacked,
                               .idle_words = "import from"};

constexpr Dialect matlab_dialect{.features = {dotted_operators, braced_rows},
                                 .line_comments = "% #",
                                 .comment_start = "%{",
                                 .comment_end = "%}",
                                 .continuation = "...",
                                 .imaginary_marks = "ij",
                                 .unread_exponent_marks = "dD",
                                 .imaginary_units = "i j",
                                 .constants = "pi Inf NaN",
                                 .possible_units = "I",
                                 .functions = "sym",
                                 .constructors = "zeros",
                                 .literals = Literals::blocks,
                                 .signs_of_no_table = "[({",
                                 .wrappers = "sym str2sym",
                                 .idle_words = "clear clearvars clc close format pkg"};

constexpr Dialect csv_dialect{.reader = Reader::table, .products = Products::handwritten, .possible_units = "i j I"};

constexpr Dialect json_dialect{.reader = Reader::json};

constexpr Dialect polymat_dialect{.features = {own_rings, lone_literals, braced_rows},
                                  .products = Products::handwritten,
                                  .line_comments = "#",
                                  .constructors = "zeros",
                                  .literals = Literals::rows};

constexpr Dialect oscar_dialect{.features = {exact_division, wide_exponents, rings, ring_prefixes},
                                .callable = Callable::polynomials,
                                .line_comments = "#",
                                .comment_start = "#=",
                                .comment_end = "=#",
                                .quotes = "\"",
                                .long_symbols = "// =>",
                                .index_brackets = "[]",
                                .exponent_marks = "eEf",
                                .integer_bits = 63,
                                .imaginary_units = "im",
                                .constants = "pi",
                                .functions = "QQ ZZ",
                                .quotients = "QQ",
                                .constructors = "matrix zero_matrix",
                                .literals = Literals::blocks_or_column,
                                .signs_of_no_table = "[(",
                                .finite_fields = "",
                                .idle_words = "using import"};

}  // namespace

const Dialect& dialect_of(Format format) {
  static constexpr std::array<const Dialect*, format_count> dialects{
      &latex_dialect,   &maple_dialect, &mathematica_dialect, &macaulay2_dialect, &singular_dialect,
      &python_dialect,  &sage_dialect,  &matlab_dialect,      &csv_dialect,       &json_dialect,
      &polymat_dialect, &numpy_dialect, &oscar_dialect};
  return *dialects[static_cast<std::size_t>(format)];
}

}  // namespace polymat
