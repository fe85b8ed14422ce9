// Calls that make a matrix, with each system's meaning for their arguments.

#include "import/cells.hpp"
#include "import/rings.hpp"

namespace polymat {

namespace {

/// The arguments of a call, in the order that all systems share.
struct Arguments {
  std::vector<std::size_t> sizes;
  PieceRange list;
  /// A first argument that the text does not declare.
  const Piece* presumed_ring = nullptr;
};

/// Maple prints {(1, 2) = x, ...}.
Cells with_placed_entries(Cells cells, PieceRange set) {
  for (const PieceRange item : items_in(set)) {
    const std::vector<PieceRange> sides = items_of(item, "=");
    const auto place = sides.size() == 2 && is_bracketed(sides[0]) ? items_in(sides[0]) : std::vector<PieceRange>();
    if (place.size() != 2 || size_from(place[0]) - 1 >= cells.rows.size() || size_from(place[1]) - 1 >= cells.cols)
      throw unexpected_piece(item.front(), "a place in the matrix and its entry, as in (1, 2) = x");
    PieceRange& entry = cells.rows[size_from(place[0]) - 1][size_from(place[1]) - 1];
    if (!entry.empty()) throw ScriptError(item.front().span, "this place has an entry already");
    entry = sides[1];
  }
  return cells;
}

bool holds_only_integers(PieceRange list) {
  return std::ranges::all_of(list, [](const Piece& piece) {
    return is_digits(piece.text) || piece.is_any({"[", "]", ",", "-"});
  });
}

/// Whether an option leaves the entries as they are written.
bool is_harmless(PieceRange option, PieceRange list, const Dialect& dialect) {
  if (option.size() < 3 || !option[1].is("=")) return false;
  const std::string setting = option[0].text + "=" + (option[2].is("[") && option.size() == 4 ? "[]" : option[2].text);
  return is_among(option[0].text, dialect.harmless_options) || is_among(setting, dialect.harmless_options) ||
         (is_among(setting, dialect.integer_options) && holds_only_integers(list));
}

Arguments arguments_of(PieceRange call, Reading& reading) {
  std::vector<PieceRange> given = arguments_in(call);
  Arguments arguments;
  if (reading.has(Feature::rings) && !given.empty() && !given[0][0].is_number() && !is_list(given[0])) {
    if (!take_in_ring_argument(given.front(), reading)) arguments.presumed_ring = given.front().data();
    given.erase(given.begin());
  }
  for (const PieceRange argument : given) {
    const bool is_nested_tuple =
        reading.has(Feature::tuples) && is_bracketed(argument) && argument[1].is_any({"(", "["});
    if (!arguments.list.empty()) {
      if (!is_harmless(argument, arguments.list, reading.dialect()))
        throw unexpected_piece(argument.front(), "the end of the matrix");
    } else if (is_list(argument) || is_nested_tuple) {
      arguments.list = argument;
    } else if (arguments.sizes.size() == 2 || !argument[0].is_number()) {
      throw unexpected_piece(argument.front(), "a list of entries");
    } else {
      arguments.sizes.push_back(size_from(argument));
    }
  }
  return arguments;
}

Cells flat_list(const Arguments& arguments, const Piece& head, const Reading& reading) {
  const auto& sizes = arguments.sizes;
  const Span place = arguments.list.front().span;
  const std::vector<PieceRange> entries = items_in(arguments.list);
  const Dialect& dialect = reading.dialect();
  if (sizes.size() == 2 || (sizes.size() == 1 && dialect.one_size != OneSize::nothing)) {
    const std::size_t implied =
        dialect.one_size == OneSize::square ? sizes[0] : entries.size() / std::max<std::size_t>(sizes[0], 1);
    const std::size_t cols = sizes.size() == 2 ? sizes[1] : implied;
    if (entries.size() < sizes[0] * cols && !dialect.has(Feature::missing_entries))
      throw ScriptError(place, "this list has too few entries for its matrix");
    return filled(sizes[0], cols, entries, arguments.list.front());
  }
  if (!sizes.empty()) throw ScriptError(place, "expected two sizes before this list, or none");
  if (head.is_any({"array", "asarray"}) || dialect.flat_list == FlatList::nothing)
    throw ScriptError(place, "this is one list, and neither a row nor a column", "give a list of rows");
  if (reading.is_guess && dialect.has(Feature::mistaken_identity) && entries.size() > 1)
    throw ScriptError(place, "this is a row to Maple and a column to SymPy",
                      "name the format, as in read(text, \"maple\")");
  const bool is_column = dialect.flat_list == FlatList::column && !head.is("matrix");
  const std::size_t breadth = entries.empty() && is_column ? 0 : 1;
  return is_column ? filled(entries.size(), breadth, entries, head) : filled(breadth, entries.size(), entries, head);
}

Cells called_constructor(PieceRange call, Reading& reading) {
  const Arguments arguments = arguments_of(call, reading);
  const auto& sizes = arguments.sizes;
  const PieceRange list = arguments.list;
  const bool is_zero = call[0].is_any({"zeros", "zero_matrix"});
  if (is_zero && !list.empty()) throw unexpected_piece(list.front(), "a size");
  if (list.empty()) {
    if (const Piece* name = arguments.presumed_ring; name != nullptr && !is_zero)
      throw ScriptError(name->span, name->shown() + " could be a ring or hold the entries, and the text does not say",
                        "write the entries out, or zero_matrix for zeros");
    const bool has_default = is_zero || reading.has(Feature::zeros_by_default);
    if (sizes.size() < 2 || !has_default)
      throw unexpected_piece(call.back(), is_zero ? "two sizes" : "a list of entries");
    return filled(sizes[0], sizes[1], {}, call.front());
  }
  if (list[0].is("{") != (reading.dialect().list_bracket == "{")) {
    if (!reading.has(Feature::missing_entries) || sizes.size() < 2)
      throw unexpected_piece(list[0], "a list of entries");
    return with_placed_entries(filled(sizes[0], sizes[1], {}, call.front()), list);
  }
  const std::vector<PieceRange> items = items_in(list);
  const bool is_literal = reading.has(Feature::ring_prefixes) && (sizes.empty() || items.size() == 1);
  const bool has_tuples = !items.empty() && is_bracketed(items[0]) && cut(inside_of(items[0]), ",").size() > 1;
  if (!is_literal && !list[1].is(list[0].is("{") ? "{" : "[") && !has_tuples)
    return flat_list(arguments, call[0], reading);
  Cells cells = is_literal ? literal_matrix(list, reading) : nested_lists(list);
  const bool is_square = sizes.size() == 1 && reading.dialect().one_size == OneSize::square;
  if ((!sizes.empty() && sizes[0] != cells.rows.size()) ||
      ((sizes.size() > 1 || is_square) && sizes.back() != cells.cols))
    throw ScriptError(list.front().span, "these rows do not have the stated size");
  return cells;
}

/// The rank of Macaulay2's R^2, or of R^{{-1}, 3:{0}}, which lists degrees.
std::size_t rank_of_free_module(PieceRange module, Reading& reading) {
  const std::vector<PieceRange> sides = cut(module, "^");
  if (sides.size() != 2 || sides[0].empty()) throw unexpected_piece(*module.data(), "a free module, as in R^2");
  take_in_ring_argument(sides[0], reading);
  if (!is_list(sides[1])) return size_from(sides[1]);
  std::size_t rank = 0;
  for (const PieceRange degree : items_in(sides[1])) {
    const std::vector<PieceRange> repeated = cut(degree, ":");
    rank += repeated.size() == 2 ? size_from(repeated[0]) : 1;
  }
  return rank;
}

/// map(target, source, entries). The source may be left out, and the entries may be 0.
Cells macaulay2_map(PieceRange call, Reading& reading) {
  std::vector<PieceRange> given = cut(inside_of(call.subspan(1)), ",");
  if (given.size() == 4 && given[3].data()->is("Degree")) given.pop_back();
  if (given.size() != 3) throw ScriptError(call[0].span, "expected two free modules and the entries");
  const std::size_t rows = rank_of_free_module(given[0], reading);
  const bool has_source = !given[1].empty();
  const std::size_t cols = has_source ? rank_of_free_module(given[1], reading) : 0;
  const bool is_zero = (given[2].size() == 1 && given[2][0].is("0")) || (is_list(given[2]) && given[2].size() == 2);
  if (has_source && is_zero) return filled(rows, cols, {}, call[0]);
  if (!is_list(given[2])) throw unexpected_piece(*given[2].data(), "a list of rows");
  Cells cells = literal_matrix(given[2], reading);
  if (cells.rows.size() != rows || (has_source && cells.cols != cols))
    throw ScriptError(given[2][0].span, "these rows do not have the stated size");
  return cells;
}

/// ideal(a, b), or with the generators in one list, which may follow a ring.
Cells called_ideal(PieceRange call, Reading& reading) {
  std::vector<PieceRange> given = arguments_in(call);
  const bool has_list = !given.empty() && given.size() <= 2 && is_list(given.back());
  if (has_list && given.size() == 2) take_in_ring_argument(given.front(), reading);
  return ideal_of(has_list ? items_in(given.back()) : given, call[0]);
}

/// The matrix inside what only converts or shows it.
PieceRange unwrapped(PieceRange value, const Dialect& dialect) {
  const std::size_t size = value.size();
  if (size > 2 && !dialect.postfix_call.empty() && value[size - 2].is(dialect.postfix_call) &&
      is_among(value.back().text, dialect.wrappers))
    return value.first(size - 2);
  if (!is_among(value[0].text, dialect.wrappers) || !is_call(value) || size == 3) return value;
  const PieceRange inner = inside_of(value.subspan(1));
  return inner.size() > 2 && inner[0].is_any({"'", "\""}) && inner.back().is(inner[0].text) ? inside_of(inner) : inner;
}

}  // namespace

Cells matrix_expression(PieceRange value, Reading& reading) {
  value = unwrapped(value, reading.dialect());
  const Piece& head = value.front();
  if (head.opens()) return literal_matrix(value, reading);
  if (reading.has(Feature::rings) && head.is("ideal") && is_call(value)) return called_ideal(value, reading);
  const bool is_constructor = is_among(head.text, reading.dialect().constructors);
  if (reading.has(Feature::ring_prefixes) && !is_constructor && is_call(value) && value[1].is("[")) {
    take_in_ring_argument(value.first(1), reading);
    return literal_matrix(value.subspan(1), reading);
  }
  if (!is_constructor && head.is_name() && value.size() > 1 && value[1].opens())
    throw ScriptError(head.span, "the function " + head.shown() + " is not read, and only written entries are",
                      "have " + name_of(reading.format) + " print the matrix, and read that");
  if (!is_constructor || value.size() == 1 || !value[1].opens()) throw more_than_a_matrix(head);
  const PieceRange call = value.first(1 + bracketed_length(value.subspan(1)));
  if (call.size() < value.size()) throw more_than_a_matrix(after(call));
  if (!call[1].is("(")) {
    if (reading.dialect().products != Products::spaced || head.is("map")) throw unexpected_piece(call[1], "'('");
    return literal_matrix(call.subspan(1), reading);
  }
  return head.is("map") ? macaulay2_map(call, reading) : called_constructor(call, reading);
}

}  // namespace polymat
