#include "formats/formatter.hpp"

#include <algorithm>

namespace polymat {
namespace {

constexpr std::size_t indent_step = 2;

bool is_any(std::string_view text, std::initializer_list<std::string_view> choices) { return is_in(text, choices); }

struct Piece {
  std::string_view text;
  TokenClass token_class;
  /// The spaces between this piece and the one before it, as they were typed.
  std::size_t old_gap;
  std::size_t gap = 0;

  bool opens() const { return is_any(text, {"(", "[", "{"}); }
  bool closes() const { return is_any(text, {")", "]", "}"}); }
  bool is_newline() const { return token_class == TokenClass::newline; }
  bool is_comment() const { return token_class == TokenClass::comment; }
  bool is_suffix() const { return text == "'" || token_class == TokenClass::superscript; }
  bool ends_operand() const {
    return closes() || is_suffix() || token_class == TokenClass::name || token_class == TokenClass::number ||
           token_class == TokenClass::text;
  }
  bool is_sign() const { return is_any(text, {"+", "-", "−", "–"}); }
  bool is_tight() const { return is_any(text, {"^", "**", ".", ".."}); }
  /// `x*y` and `F * G` both read well, so these keep their spaces.
  bool is_product() const { return is_any(text, {"*", "/", "·", "×", "⋅", "∗"}); }
};

using Pieces = std::vector<Piece>;

std::size_t gap_before(const Pieces& pieces, std::size_t i) {
  const Piece& piece = pieces[i];
  const Piece& before = pieces[i - 1];
  const std::size_t as_it_was = std::min<std::size_t>(piece.old_gap, 1);
  if (piece.is_newline() || before.is_newline()) return 0;
  if (piece.is_comment()) return std::max<std::size_t>(piece.old_gap, 2);
  if (before.opens() || piece.closes() || piece.is_suffix() || is_any(piece.text, {",", ";"})) return 0;
  if (is_any(before.text, {",", ";"})) return 1;
  if (piece.is_tight() || before.is_tight()) return piece.text.front() == '.' && before.text == ".." ? as_it_was : 0;
  if (piece.text == ":") return 0;
  if (piece.is_product())
    return i + 1 < pieces.size() && !pieces[i + 1].is_newline() && pieces[i + 1].old_gap > 0 ? 1 : as_it_was;
  if (before.is_product()) return before.gap;
  if (before.is_sign())
    return i >= 2 && (pieces[i - 2].ends_operand() || (pieces[i - 2].is_newline() && as_it_was == 1)) ? 1 : 0;
  // A space between two operands, or between a command and its bracket, changes the meaning, so it is left as typed.
  const bool starts_operand = piece.opens() || (piece.ends_operand() && !piece.closes());
  if (before.text == ":" || (starts_operand && before.ends_operand())) return as_it_was;
  return piece.text == "(" && before.token_class == TokenClass::keyword ? as_it_was : 1;
}

/// For each line of the literal that opens at `open`, the places where its cells start.
std::vector<std::vector<std::size_t>> cells_by_line(const Pieces& pieces, std::size_t open) {
  std::size_t first = open + 1;
  while (pieces[first].is_newline() || pieces[first].is_comment()) ++first;
  const int cell_depth = pieces[first].text == "[" ? 2 : 1;
  std::vector<std::vector<std::size_t>> lines{{}};
  int depth = 1;
  for (std::size_t i = open + 1; depth > 0; ++i) {
    const Piece& piece = pieces[i];
    if (piece.is_newline() && depth > 1) return {};
    if (piece.is_newline() && !lines.back().empty()) lines.emplace_back();
    const bool is_code = !piece.is_newline() && !piece.is_comment() && !(piece.closes() && depth == 1);
    if (is_code && pieces[i - 1].text == ";" && depth == 1) return {};
    if (is_code && (lines.back().empty() || (pieces[i - 1].text == "," && depth == cell_depth)))
      lines.back().push_back(i);
    depth += static_cast<int>(piece.opens()) - static_cast<int>(piece.closes());
  }
  if (lines.back().empty()) lines.pop_back();
  return lines;
}

void align_columns(Pieces& pieces, std::size_t open) {
  constexpr std::size_t widest_aligned = 160;
  const auto lines = cells_by_line(pieces, open);
  const auto differs = [&](const auto& line) { return line.size() != lines.front().size(); };
  if (lines.size() < 2 || std::ranges::any_of(lines, differs)) return;
  const auto width = [&](const std::vector<std::size_t>& line, std::size_t column) {
    std::size_t total = 0;
    for (std::size_t i = line[column]; i < line[column + 1]; ++i)
      total += character_count(pieces[i].text) + pieces[i + 1].gap;
    return total;
  };
  std::vector<std::size_t> widths(lines.front().size() - 1);
  std::size_t total = 0;
  for (std::size_t column = 0; column < widths.size(); ++column) {
    for (const auto& line : lines) widths[column] = std::max(widths[column], width(line, column));
    total += widths[column];
  }
  if (total > widest_aligned) return;
  for (const auto& line : lines) {
    for (std::size_t column = 0; column < widths.size(); ++column)
      pieces[line[column + 1]].gap += widths[column] - width(line, column);
  }
}

/// Writes the pieces out, and indents each line by what is open at its start.
class Writer {
 public:
  Writer(const Pieces& pieces, std::string_view line_break) : pieces_(pieces), line_break_(line_break) {}

  std::string write() {
    std::size_t breaks = 0;
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
      if (pieces_[i].is_newline()) {
        ++breaks;
        continue;
      }
      if (breaks > 0 && !text_.empty()) start_line(pieces_[i], std::min<std::size_t>(breaks, 2));
      breaks = 0;
      take(i);
    }
    return text_.empty() ? text_ : text_ + std::string(line_break_);
  }

 private:
  struct Open {
    bool is_bracket;
    std::size_t outside;
    std::size_t inside;
  };

  bool in_bracket() const { return !open_.empty() && open_.back().is_bracket; }

  void start_line(const Piece& first, std::size_t breaks) {
    for (std::size_t k = 0; k < breaks; ++k) text_ += line_break_;
    indent_ = open_.empty() ? 0 : open_.back().inside;
    if (!open_.empty() && (first.closes() || is_any(first.text, {"end", "else", "elif"})))
      indent_ = open_.back().outside;
    if (continues_) indent_ += (in_bracket() ? 1 : 2) * indent_step;
    text_.append(indent_, ' ');
    column_ = indent_;
  }

  void take(std::size_t i) {
    const Piece& piece = pieces_[i];
    std::string_view text = piece.text;
    if (piece.is_comment()) text = text.substr(0, text.find_last_not_of(" \t") + 1);
    text_.append(piece.gap, ' ');
    text_ += text;
    column_ += piece.gap + character_count(text);
    if (piece.is_comment()) return;
    const bool is_operator =
        piece.token_class == TokenClass::symbol && !piece.ends_operand() && !piece.opens() && text != ";";
    continues_ = (is_operator && !(text == "," && in_bracket())) || is_any(text, {"and", "or", "wrt", "to", "in"});
    if (piece.opens()) {
      const bool ends_line = pieces_[i + 1].is_newline() || pieces_[i + 1].is_comment();
      open_.push_back({true, indent_, ends_line ? indent_ + indent_step : column_});
    } else if (is_any(text, {"if", "for", "while", "function"}) && !in_bracket()) {
      open_.push_back({false, indent_, indent_ + indent_step});
    } else if (piece.closes() || text == "end") {
      open_.pop_back();
    }
  }

  const Pieces& pieces_;
  std::string_view line_break_;
  std::string text_;
  std::vector<Open> open_;
  std::size_t indent_ = 0;
  std::size_t column_ = 0;
  bool continues_ = false;
};

}  // namespace

std::string formatted(const Program& program) {
  Pieces pieces;
  std::uint32_t end = 0;
  for (const Token& token : program.tokens) {
    pieces.push_back({program.source->text(token.span), token.token_class,
                      character_count(program.source->text({end, token.span.begin}))});
    end = token.span.end;
  }
  for (std::size_t i = 1; i < pieces.size(); ++i) pieces[i].gap = gap_before(pieces, i);
  // Inner literals come first, since their padding widens the cells around them.
  for (std::size_t i = pieces.size(); i-- > 0;) {
    if (pieces[i].text == "[") align_columns(pieces, i);
  }
  const auto line_break = std::ranges::find_if(pieces, &Piece::is_newline);
  return Writer(pieces, line_break == pieces.end() ? "\n" : line_break->text).write();
}

}  // namespace polymat
