#include "exchange/read.hpp"

#include <set>

#include "eval/located.hpp"
#include "exchange/cells.hpp"
#include "exchange/entries.hpp"

namespace polymat {

namespace {

/// The statements before the matrix are not run, so they must not matter.
void require_idle_preamble(const Cells& cells) {
  std::set<std::string> assigned;
  const PieceRange p = cells.preamble;
  for (std::size_t i = 0; i + 2 < p.size(); ++i) {
    const bool declares = p[i + 2].is_any({"symbols", "Symbol", "var", "sym", "sp", "sympy", "polygen"}) ||
                          (i > 0 && p[i - 1].is_any({",", "ring"}));
    if (p[i + 1].is("=") && !declares) assigned.insert(p[i].text);
  }
  for (const auto& row : cells.rows) {
    for (const PieceRange entry : assigned.empty() ? std::vector<PieceRange>() : row) {
      const auto used = std::find_if(entry.begin(), entry.end(), [&](const Piece& piece) {
        return piece.kind == Piece::Kind::name && assigned.contains(piece.text);
      });
      if (used != entry.end())
        throw ScriptError(
            used->span,
            "'" + abbreviated(used->text) + "' is given a value before the matrix, and only the matrix is read",
            "write the entry out");
    }
  }
}

void require_the_characteristic(PieceRange p, const Ring& ring) {
  for (std::size_t i = 2; i < p.size(); ++i) {
    if (p[i].kind != Piece::Kind::number) continue;
    const bool is_characteristic = (p[i - 2].is("GF") && p[i - 1].is("(")) || (p[i - 2].is("ZZ") && p[i - 1].is("/")) ||
                                   (i > 2 && p[i - 3].is("ring")) || (i > 3 && p[i - 4].is("ring") && p[i - 1].is("("));
    if (is_characteristic && !p[i].is("0") && !p[i].is(std::to_string(ring.field().characteristic))) {
      throw ScriptError(
          p[i].span,
          "this matrix is modulo " + abbreviated(p[i].text) + ", but the field is " + ring.field().to_string(),
          "declare that ring before reading");
    }
  }
}

/// Without a ring, Singular's x2 is taken for a variable, unless x is one too.
void require_plain_singular_names(PieceRange pieces, const Ring& ring) {
  if (std::any_of(pieces.begin(), pieces.end(), [](const Piece& piece) { return piece.is("ring"); })) return;
  for (const Piece& piece : pieces) {
    if (piece.text.size() > 1 && ring.find_name(piece.text) && ring.find_name(piece.text.substr(0, 1))) {
      throw ScriptError(piece.span, "'" + piece.text + "' could be a variable or a power",
                        "declare the ring before reading");
    }
  }
}

Value read_matrix(const Source& source, Format format, bool is_guess, Workspace& workspace, Context& context) {
  std::vector<Piece> all = format == Format::latex ? latex_pieces(source) : program_pieces(source, format);
  if (format == Format::singular) all = with_long_monomials(all, workspace.declared_names());
  const PieceRange pieces = PieceRange(all).first(all.size() - 1);
  const Cells cells = find_cells(pieces, format, is_guess);
  require_idle_preamble(cells);
  require_the_characteristic(pieces, workspace.ring());
  for (const auto& row : cells.rows) {
    for (const PieceRange entry : row) meet_names(entry, format, workspace);
  }
  if (format == Format::singular && !workspace.ring_is_declared())
    require_plain_singular_names(pieces, workspace.ring());
  List entries;
  for (const auto& row : cells.rows) {
    for (const PieceRange entry : row) entries.push_back(value_of_entry(entry, format, workspace, context));
  }
  return matrix_of(workspace.ring(), {cells.rows.size(), cells.cols}, entries);
}

}  // namespace

Value read_value(const SourcePtr& source, std::optional<Format> format, Workspace& workspace, Context& context) {
  if (const auto problem = binary_content(source)) throw ScriptError(*problem);
  const Format taken = format ? *format : recognized_format(source->text());
  try {
    return located({}, [&] {
      return taken == Format::json ? read_json(source, workspace, context)
                                   : read_matrix(*source, taken, !format, workspace, context);
    });
  } catch (ScriptError& error) {
    Diagnostic& problem = error.diagnostic();
    if (!problem.source) problem.source = source;
    if (!format) problem.notes.push_back("the text was taken for the format " + name_of(taken));
    throw;
  }
}

}  // namespace polymat
