// Joins the pieces that a system takes for one name or one number.

#include <set>

#include "exchange/reading/dialect.hpp"
#include "exchange/reading/lines.hpp"
#include "exchange/reading/pieces.hpp"
#include "syntax/spelling.hpp"

namespace polymat {

namespace {

/// A piece is matched by its text or by its kind.
struct Wanted {
  // NOLINTBEGIN(google-explicit-constructor): patterns list both.
  Wanted(const char* text) : text(text) {}
  Wanted(Piece::Kind kind) : kind(kind) {}
  // NOLINTEND(google-explicit-constructor)
  std::string_view text;
  std::optional<Piece::Kind> kind;
};

bool matches(PieceRange pieces, std::initializer_list<Wanted> pattern) {
  return pieces.size() > pattern.size() &&
         std::equal(pattern.begin(), pattern.end(), pieces.begin(), [](const Wanted& wanted, const Piece& piece) {
           return wanted.kind ? piece.kind == *wanted.kind : piece.is(wanted.text);
         });
}

Piece::Spelling spelling_of(std::string_view name) {
  if (has_part(name, "ϑ") || has_part(name, "ϕ") || has_part(name, "ϵ") || has_part(name, "ς"))
    return Piece::Spelling::variant;
  if (!std::all_of(name.begin(), name.end(), is_ascii)) return Piece::Spelling::unicode;
  return has_part(name, "_") ? Piece::Spelling::underscore : Piece::Spelling::plain;
}

class Joiner {
 public:
  explicit Joiner(Format format) : format_(format), is_python_(format == Format::sympy || format == Format::numpy) {}

  Pieces join(Pieces pieces) {
    std::size_t kept = 0;
    for (std::size_t at = 0; at < pieces.size(); ++kept) {
      const Piece& first = pieces[at];
      at += module_prefix(PieceRange(pieces).subspan(at));
      Joined joined = joined_at(PieceRange(pieces).subspan(at), kept > 0 && pieces[kept - 1].is("^"));
      at += joined.count;
      joined.piece.is_spaced = first.is_spaced;
      joined.piece.starts_line = first.starts_line;
      joined.piece.span = first.span.through(pieces[at - 1].span);
      pieces[kept] = std::move(joined.piece);
    }
    pieces.resize(kept);
    return pieces;
  }

 private:
  using enum Piece::Kind;

  struct Joined {
    std::size_t count;
    Piece piece;
  };

  static Joined as_name(std::size_t count, const std::string& written, Piece::Spelling spelling) {
    return {count, {.kind = name, .spelling = spelling, .text = plain_name(written)}};
  }

  /// The length of `sp.` in sp.Matrix.
  std::size_t module_prefix(PieceRange p) {
    if (!is_python_) return 0;
    if (matches(p, {"import", name, "as", name}) && p[1].is_any({"sympy", "numpy"})) modules_.insert(p[3].text);
    return matches(p, {name, ".", name}) && modules_.contains(p[0].text) ? 2 : 0;
  }

  /// Symbol('x'), with any assumption but that it does not commute.
  static std::optional<Joined> python_symbol(PieceRange p) {
    if (!matches(p, {"Symbol", "(", text})) return std::nullopt;
    std::size_t end = 3;
    while (matches(p.subspan(end), {",", name, "=", "True"})) end += 4;
    if (!p[end].is(")")) return std::nullopt;
    Joined symbol = as_name(end + 1, std::string(p[2].content()), spelling_of(p[2].content()));
    symbol.piece.is_quoted = true;
    return is_letter(symbol.piece.text[0]) ? std::optional(symbol) : std::nullopt;
  }

  static std::optional<Joined> mathematica_name(PieceRange p) {
    if (matches(p, {"Subscript", "[", name, ",", number, "]"}))
      return as_name(6, p[2].text + "_" + p[4].text, Piece::Spelling::subscript);
    if (!matches(p, {"\\", "[", name, "]"}) || !is_greek_name(p[2].text)) return std::nullopt;
    const bool has_index = p[4].is_number() && !p[4].is_spaced;
    return as_name(has_index ? 5 : 4, in_lower_case(p[2].text) + (has_index ? p[4].text : ""),
                   Piece::Spelling::unicode);
  }

  /// Singular takes 2/3 for one number, so that x/2/3 is x/(2/3).
  bool is_singular_fraction(PieceRange p) const {
    return format_ == Format::singular && matches(p, {number, "/", number}) && !p[1].is_spaced && !p[2].is_spaced;
  }

  Joined joined_at(PieceRange p, bool is_exponent) const {
    if (!is_exponent && is_singular_fraction(p)) return {3, {.kind = number, .text = p[0].text + "/" + p[2].text}};
    if (const auto joined = format_ == Format::mathematica ? mathematica_name(p) : std::nullopt) return *joined;
    if (!p[0].is_name()) return {1, p[0]};
    if (const auto joined = is_python_ ? python_symbol(p) : std::nullopt) return *joined;
    const std::string& stem = p[0].text;
    if (const std::size_t place = stem.find("__"); format_ == Format::maple && place != std::string::npos)
      return as_name(1, std::string(stem).erase(place, 1), Piece::Spelling::double_underscore);
    const bool has_index = format_ == Format::singular
                               ? matches(p, {name, "(", number, ")"})
                               : dialect_of(format_).has_indexed_names && matches(p, {name, "[", number, "]"});
    if (has_index && looks_like_variable(plain_name(stem)) && is_digits(p[2].text))
      return as_name(4, stem + "_" + p[2].text, Piece::Spelling::indexed);
    return as_name(1, stem, spelling_of(stem));
  }

  Format format_;
  bool is_python_;
  std::set<std::string> modules_{"sympy", "sp", "sym", "smp", "sy", "numpy", "np"};
};

}  // namespace

Pieces program_pieces(std::string_view text, Span part, Format format) {
  return Joiner(format).join(scanned_pieces(text, part, format));
}

}  // namespace polymat
