#include "import/cells.hpp"
#include "import/entries.hpp"
#include "import/import.hpp"
#include "import/lines.hpp"
#include "import/paste.hpp"
#include "value/located.hpp"

namespace polymat {

namespace {

/// The text with all but one part blanked out.
std::string only(std::string text, Span part) {
  blank_out(text, {0, part.begin});
  blank_out(text, {part.end, whole(text).end});
  return text;
}

/// Singular remarks in comments. After a semicolon, Macaulay2 still shows the type.
bool shows_no_value(const std::string& text, Span answer, PieceRange input, Format format) {
  if (dialect_of(format).has(Feature::screens) && !input.empty() && input.back().is(";") &&
      has_part(part_of(text, answer), " : "))
    return true;
  return answer.begin == answer.end ||
         (dialect_of(format).has(Feature::remarks) && scanned_pieces(text, answer, format).size() == 1);
}

/// Takes in the inputs of a session, and returns the answer that is the matrix. If there is none, the inputs hold it.
std::string shown_matrix(const Paste& paste, Reading& reading) {
  std::optional<Span> shown;
  std::string inputs = paste.text;
  for (const PastedTurn& turn : paste.turns) {
    const Span answer = trimmed(paste.text, turn.answer);
    const PieceRange input = reading.keep(program_pieces(paste.text, turn.input, reading.format));
    const bool only_declares = take_in_answered_input(input, reading) && !input.empty();
    blank_out(inputs, answer);
    if (only_declares || shows_no_value(paste.text, answer, input, reading.format)) continue;
    if (shown) throw ScriptError(answer, "this is a second answer", "keep only the one that is the matrix");
    shown = answer;
  }
  reading.declared.aliases.clear();
  if (!shown) reading.declared = {};
  return shown ? only(paste.text, *shown) : inputs;
}

Cells find_cells(const std::string& text, Reading& reading) {
  const Format format = reading.format;
  if (reading.dialect().reader == Reader::latex) return latex_matrix(reading.keep(latex_pieces(text)), reading);
  for (const std::string_view corner : {"⎡", "⎛", "┌"}) {
    const auto at = static_cast<std::uint32_t>(text.find(corner));
    if (has_part(text, corner)) throw unreadable_drawing({at, at + whole(corner).end});
  }
  const std::string_view signs = reading.dialect().signs_of_no_table;
  const bool is_shown_as_table = !signs.empty() && text.find_first_of(signs) == std::string::npos;
  if (reading.dialect().reader == Reader::table || is_shown_as_table) return table(text, reading);
  if (const auto start = reading.has(Feature::screens) ? start_of_macaulay2_screen(text) : std::nullopt) {
    const PieceRange before = reading.keep(program_pieces(text, {0, *start}, format));
    if (!take_in_answered_input(before, reading)) throw more_than_a_matrix(before.front());
    return macaulay2_screen(only(text, {*start, whole(text).end}), reading);
  }
  return matrix_in_program(reading.keep(program_pieces(text, whole(text), format)), reading);
}

Value read_matrix(const Paste& paste, Reading& reading) {
  const std::string text = paste.turns.empty() ? paste.text : shown_matrix(paste, reading);
  // A system may answer in LaTeX.
  if (!paste.turns.empty() && has_part(text, "\\begin{")) reading.format = Format::latex;
  Cells cells = find_cells(text, reading);
  require_declared_field(reading);
  lengthen_monomials(cells, reading);
  meet_names(cells.rows, reading);
  List entries;
  for (const auto& row : cells.rows) {
    for (const PieceRange entry : row) entries.push_back(value_of_entry(entry, reading));
  }
  Value matrix = matrix_of(reading.workspace.ring(), {cells.rows.size(), cells.cols}, entries);
  if (!cells.is_ideal) return matrix;
  if (!matrix.is<Matrix>()) throw MathError("the generators of an ideal must be polynomials");
  return Ideal{*matrix.get<Matrix>()};
}

}  // namespace

Value read_value(const SourcePtr& source, std::optional<Format> format, Workspace& workspace, Context& context) {
  if (const auto problem = binary_content(source)) throw ScriptError(*problem);
  std::optional<Format> guess;
  try {
    const Paste paste = unwrapped_paste(*source);
    if (!format) guess = paste.system ? *paste.system : recognized_format(paste.text);
    Reading reading{*source, workspace, context, format ? *format : *guess, !format && !paste.system};
    return located({}, [&] {
      return reading.dialect().reader == Reader::json ? read_json(paste.text, reading) : read_matrix(paste, reading);
    });
  } catch (ScriptError& error) {
    Diagnostic& problem = error.diagnostic();
    if (!problem.source) problem.source = source;
    if (guess) problem.notes.push_back("the text was taken for the format " + name_of(*guess));
    throw;
  }
}

}  // namespace polymat
