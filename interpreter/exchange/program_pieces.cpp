// The formats that are programs, and CSV, go through our own lexer.

#include <map>

#include "exchange/pieces.hpp"
#include "syntax/spelling.hpp"
#include "syntax/tokens.hpp"

namespace polymat {

namespace {

/// Spaces take the place of what stands between two marks, so that all else stays where it is.
void blank_out(std::string& text, std::string_view open, std::string_view close, bool keeps_close) {
  for (std::size_t at = text.find(open); at != std::string::npos; at = text.find(open, at)) {
    const std::size_t found = text.find(close, at + open.size());
    for (const std::size_t end = found == std::string::npos ? text.size() : found + (keeps_close ? 0 : close.size());
         at < end; ++at)
      text[at] = ' ';
  }
}

void unquote_cells(std::string& text) {
  bool is_quoted = false;
  for (std::uint32_t at = 0; at < text.size(); ++at) {
    if (is_quoted && (text[at] == ',' || text[at] == ';'))
      throw ScriptError({at, at + 1}, "an entry cannot hold a '" + text.substr(at, 1) + "'",
                        "write decimals with a point");
    if (text[at] == '"') is_quoted = !is_quoted;
    if (text[at] == '"' || (is_quoted && (text[at] == '\n' || text[at] == '\r'))) text[at] = ' ';
  }
  if (text.find_first_of(",;") == std::string::npos) std::replace(text.begin(), text.end(), '\t', ',');
}

std::string without_comments(std::string text, Format format) {
  const std::string_view line_end = text.find('\n') == std::string::npos ? "\r" : "\n";
  if (format == Format::maple || format == Format::mathematica) blank_out(text, "(*", "*)", false);
  if (format == Format::singular) blank_out(text, "/*", "*/", false);
  if (format == Format::singular) blank_out(text, "//", line_end, true);
  if (format == Format::macaulay2) blank_out(text, "--", line_end, true);
  if (format == Format::matlab) blank_out(text, "%", line_end, true);
  if (format == Format::matlab) blank_out(text, "...", line_end, false);
  if (format == Format::csv) unquote_cells(text);
  return text;
}

std::vector<Piece> plain_pieces(const Source& source, Format format) {
  static const std::map<std::string_view, std::string_view> symbols{{"**", "^"}, {":=", "="}, {"−", "-"}, {"–", "-"},
                                                                    {"·", "*"},  {"×", "*"},  {"⋅", "*"}, {"∗", "*"}};
  const bool has_hash_comments = format == Format::maple || format == Format::sympy || format == Format::sage ||
                                 format == Format::matlab || format == Format::polymat;
  std::vector<Piece> pieces;
  bool starts_line = true;
  const auto add = [&](Piece::Kind kind, Span span, std::string_view text) {
    pieces.push_back({kind, pieces.empty() || pieces.back().span.end < span.begin, std::exchange(starts_line, false),
                      span, std::string(text)});
  };
  for (const Token& token : tokenize(source)) {
    const std::string_view text = source.text(token.span);
    if (token.token_class == TokenClass::newline) {
      starts_line = true;
    } else if (token.token_class == TokenClass::name || token.token_class == TokenClass::keyword) {
      add(Piece::Kind::name, token.span, plain_name(text));
    } else if (token.token_class == TokenClass::number) {
      add(Piece::Kind::number, token.span, text);
    } else if (token.token_class == TokenClass::superscript) {
      add(Piece::Kind::symbol, token.span, "^");
      add(Piece::Kind::number, token.span, plain_exponent(text));
    } else if (token.token_class != TokenClass::comment || !has_hash_comments) {
      const auto known = symbols.find(text);
      add(Piece::Kind::symbol, token.span, known == symbols.end() ? text : known->second);
    }
  }
  const std::uint32_t end = pieces.empty() ? 0 : pieces.back().span.end;
  add(Piece::Kind::symbol, {end, end}, "");
  return pieces;
}

/// In a pattern, "a" is any name, "1" any number, "+" either sign, and "~" says that no space stands before the next.
bool matches(PieceRange pieces, std::initializer_list<std::string_view> pattern) {
  bool must_touch = false;
  for (const std::string_view wanted : pattern) {
    if (wanted == "~") {
      must_touch = true;
      continue;
    }
    const Piece& piece = pieces.front();
    bool fits = wanted == "+" ? piece.is_any({"+", "-"}) : piece.is(wanted);
    if (wanted == "a" || wanted == "1") fits = piece.kind == (wanted == "a" ? Piece::Kind::name : Piece::Kind::number);
    if (!fits || (std::exchange(must_touch, false) && piece.is_spaced)) return false;
    pieces = pieces.subspan(1);
  }
  return true;
}

struct Joined {
  std::size_t count;
  Piece::Kind kind;
  std::string text;
};

std::optional<Joined> joined_number(PieceRange p, Format format) {
  if (p[0].kind != Piece::Kind::number || p[1].is_spaced || format == Format::singular) return std::nullopt;
  if (p[1].is(".") && !p[2].is_any({"*", "/", "^"}) && (p[2].kind == Piece::Kind::symbol || p[2].is_spaced))
    return Joined{2, Piece::Kind::number, p[0].text};
  if (format == Format::mathematica || (!p[1].text.starts_with('e') && !p[1].text.starts_with('E')))
    return std::nullopt;
  const std::string digits = p[1].text.substr(1);
  if (digits.empty() && matches(p.subspan(2), {"~", "+", "~", "1"}))
    return Joined{4, Piece::Kind::number, p[0].text + "e" + p[2].text + p[3].text};
  if (!digits.empty() && std::all_of(digits.begin(), digits.end(), is_digit))
    return Joined{2, Piece::Kind::number, p[0].text + "e" + digits};
  return std::nullopt;
}

/// Several pieces that are one name, or one operator.
std::optional<Joined> joined_name(PieceRange p, Format format) {
  const auto indexed = [](std::size_t count, const Piece& stem, const Piece& index) {
    return Joined{count, Piece::Kind::name, plain_name(stem.text + "_" + index.text)};
  };
  if (format == Format::matlab && p[0].is(".") && p[1].is_any({"*", "/", "^"}))
    return Joined{2, Piece::Kind::symbol, p[1].text};
  if (format == Format::mathematica && matches(p, {"\\", "[", "a", "]"}) && is_greek_name(p[2].text)) {
    const std::string name = static_cast<char>(p[2].text.front() | ' ') + p[2].text.substr(1);
    return matches(p.subspan(4), {"~", "1"}) ? Joined{5, Piece::Kind::name, name + p[4].text}
                                             : Joined{4, Piece::Kind::name, name};
  }
  if (p[0].kind != Piece::Kind::name) return std::nullopt;
  if (format == Format::mathematica && matches(p, {"Subscript", "[", "a", ",", "1", "]"}))
    return indexed(6, p[2], p[4]);
  if (const std::size_t place = p[0].text.find("__"); format == Format::maple && place != std::string::npos)
    return Joined{1, Piece::Kind::name, plain_name(std::string(p[0].text).erase(place, 1))};
  const bool has_index =
      (format == Format::singular && matches(p, {"a", "(", "1", ")"})) ||
      ((format == Format::maple || format == Format::mathematica) && matches(p, {"a", "[", "1", "]"}));
  return has_index && looks_like_variable(p[0].text) ? std::optional(indexed(4, p[0], p[2])) : std::nullopt;
}

/// The names in the round brackets of a `ring` statement.
std::vector<std::string> names_of_singular_ring(const std::vector<Piece>& pieces) {
  std::vector<std::string> names;
  int depth = 0;
  for (auto piece = std::find_if(pieces.begin(), pieces.end(), [](const Piece& p) { return p.is("ring"); });
       piece != pieces.end() && !piece->is(";"); ++piece) {
    depth += static_cast<int>(piece->opens()) - static_cast<int>(piece->closes());
    if (piece->kind == Piece::Kind::name && depth > 0) names.push_back(piece->text);
  }
  return names;
}

/// "x2y" as x ^ 2 * y. Nothing unless each letter is a variable.
std::vector<Piece> spelled_monomial(const Piece& name, const std::vector<std::string>& variables) {
  std::vector<Piece> parts;
  const auto add = [&](Piece::Kind kind, std::string text) {
    parts.push_back({kind, false, false, name.span, std::move(text)});
  };
  if (std::count(variables.begin(), variables.end(), name.text) > 0) return {};
  for (const char c : name.text) {
    if (!is_digit(c)) {
      if (std::count(variables.begin(), variables.end(), std::string(1, c)) == 0) return {};
      if (!parts.empty()) add(Piece::Kind::symbol, "*");
      add(Piece::Kind::name, std::string(1, c));
    } else if (parts.back().kind == Piece::Kind::number) {
      parts.back().text += c;
    } else {
      add(Piece::Kind::symbol, "^");
      add(Piece::Kind::number, std::string(1, c));
    }
  }
  return parts;
}

}  // namespace

std::vector<Piece> program_pieces(const Source& source, Format format) {
  std::vector<Piece> pieces = plain_pieces(Source("", without_comments(source.text(), format)), format);
  std::size_t kept = 0;
  for (std::size_t at = 0; at < pieces.size(); ++kept) {
    const PieceRange rest = PieceRange(pieces).subspan(at);
    auto joined = joined_number(rest, format);
    if (!joined) joined = joined_name(rest, format);
    Piece piece = std::move(pieces[at]);
    if (joined)
      piece = {joined->kind, piece.is_spaced, piece.starts_line, piece.span.through(rest[joined->count - 1].span),
               joined->text};
    at += joined ? joined->count : 1;
    pieces[kept] = std::move(piece);
  }
  pieces.erase(pieces.begin() + static_cast<std::ptrdiff_t>(kept), pieces.end());
  return pieces;
}

std::vector<Piece> with_long_monomials(const std::vector<Piece>& pieces, const std::vector<std::string>* variables) {
  std::vector<std::string> names = names_of_singular_ring(pieces);
  if (names.empty() && variables != nullptr) names = *variables;
  std::vector<Piece> result;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const Piece& piece = pieces[i];
    const bool is_name = piece.kind == Piece::Kind::name;
    const bool has_coefficient = is_name && !piece.is_spaced && i > 0 && pieces[i - 1].kind == Piece::Kind::number;
    std::vector<Piece> parts = is_name && i > 0 && !pieces[i - 1].is_any({"matrix", "ring"})
                                   ? spelled_monomial(piece, names)
                                   : std::vector<Piece>();
    if (has_coefficient || parts.size() > 1) {
      const std::size_t first = has_coefficient ? i - 1 : i;
      const bool is_fraction = has_coefficient && first >= 2 && pieces[first - 2].kind == Piece::Kind::number;
      if (pieces[i + 1].is("^") ||
          (first > 0 && (pieces[first - 1].is("^") || (pieces[first - 1].is("/") && !is_fraction)))) {
        throw ScriptError(pieces[first].span.through(piece.span),
                          "Singular takes this monomial as a whole, so that 2x^2 is 4*x^2",
                          "write it with '*' or brackets");
      }
    }
    if (has_coefficient) result.push_back({Piece::Kind::symbol, false, false, piece.span, "*"});
    if (parts.empty()) parts = {piece};
    result.insert(result.end(), parts.begin(), parts.end());
  }
  return result;
}

}  // namespace polymat
