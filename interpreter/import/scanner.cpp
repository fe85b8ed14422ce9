// Cuts a program, or a cell of a table, into pieces, and joins those that its system takes for one name or one number.

#include <set>

#include "import/dialect.hpp"
#include "import/lines.hpp"
#include "import/pieces.hpp"
#include "syntax/spelling.hpp"

namespace polymat {
namespace {

class ProgramScanner {
 public:
  ProgramScanner(std::string_view text, Span part, Format format)
      : text_(text.substr(0, part.end)), at_(part.begin), dialect_(dialect_of(format)) {}

  Pieces scan() {
    constexpr std::size_t most_to_reserve = 1 << 20;
    pieces_.reserve(std::min(rest().size(), most_to_reserve));
    std::uint32_t end = at_;
    while (skip_layout()) {
      start_ = at_;
      is_spaced_ = at_ > end || pieces_.empty();
      piece();
      end = at_;
    }
    start_ = at_ = end;
    add(Piece::Kind::symbol, "");
    return std::move(pieces_);
  }

 private:
  std::string_view rest() const { return text_.substr(at_); }
  char peek(std::size_t ahead = 0) const { return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0'; }
  std::string_view character() const { return first_character(rest()); }
  bool is_next_among(std::string_view characters) const { return !rest().empty() && has_part(characters, character()); }

  bool take(std::string_view wanted) {
    const bool is_next = !wanted.empty() && peek() == wanted[0] && rest().starts_with(wanted);
    if (is_next) at_ += static_cast<std::uint32_t>(wanted.size());
    return is_next;
  }

  bool take_any(std::string_view words) {
    for (std::size_t start = 0, end = 0; start < words.size(); start = end + 1) {
      end = std::min(words.find(' ', start), words.size());
      if (take(words.substr(start, end - start))) return true;
    }
    return false;
  }

  std::string take_digits() {
    const std::uint32_t first = at_;
    while (is_digit(peek())) ++at_;
    return std::string(text_.substr(first, at_ - first));
  }

  void skip_to_line_end() {
    at_ = static_cast<std::uint32_t>(std::min(text_.find_first_of("\r\n", at_), text_.size()));
  }

  /// Whether a piece follows.
  bool skip_layout() {
    while (at_ < text_.size()) {
      start_ = at_;
      if (take("\n") || take("\r")) {
        starts_line_ = true;
      } else if (const std::size_t length = space_length(rest())) {
        at_ += static_cast<std::uint32_t>(length);
      } else if (take(dialect_.comment_start)) {
        const std::size_t end = text_.find(dialect_.comment_end, at_);
        if (end == std::string::npos) throw ScriptError({start_, at_}, "this comment never ends");
        at_ = static_cast<std::uint32_t>(end + dialect_.comment_end.size());
      } else if (take_any(dialect_.line_comments)) {
        skip_to_line_end();
      } else if (take(dialect_.continuation)) {
        skip_to_line_end();
        take_any("\r\n \r \n");
      } else {
        return true;
      }
    }
    return false;
  }

  void add(Piece::Kind kind, std::string text) {
    pieces_.push_back({.kind = kind,
                       .is_spaced = std::exchange(is_spaced_, false),
                       .starts_line = std::exchange(starts_line_, false),
                       .span = {start_, at_},
                       .text = std::move(text)});
  }
  void add_as_written(Piece::Kind kind) { add(kind, std::string(text_.substr(start_, at_ - start_))); }

  bool is_next_letter() const {
    return is_letter(peek()) || (peek() != '\0' && !is_ascii(peek()) &&
                                 is_next_among("αβγδεζηθικλμνξοπρςστυφχψωΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩϑϕϵµ"));
  }

  void piece() {
    constexpr std::string_view superscripts = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹";
    if (is_digit(peek()) || (peek() == '.' && is_digit(peek(1)))) return number();
    if (is_next_letter() || peek() == '_') return name();
    if (is_next_among(dialect_.quotes)) return quoted();
    if (!is_next_among(superscripts)) return symbol();
    take("⁻");
    while (is_next_among(superscripts.substr(std::string_view("⁻").size()))) take(character());
    const std::string exponent = plain_exponent(text_.substr(start_, at_ - start_));
    if (exponent == "-") return add_as_written(Piece::Kind::symbol);
    add(Piece::Kind::symbol, "^");
    add(Piece::Kind::number, exponent);
  }

  void name() {
    while (is_next_letter() || is_digit(peek()) || peek() == '_' ||
           (!is_ascii(peek()) && is_next_among("₀₁₂₃₄₅₆₇₈₉"))) {
      const std::uint32_t next = at_ + static_cast<std::uint32_t>(character().size());
      if (!take("_{") || take_digits().empty() || !take("}")) at_ = next;
    }
    add_as_written(Piece::Kind::name);
    Piece& name = pieces_.back();
    name.is_quoted = is_in_quotes_ && peek() != '(' && !dialect_.is_constant(name.text);
  }

  /// With its 'e', if there is one. Fortran's 1.5D+03 shows by its leading zero, and PARI's 1.500000000 E-7 by its
  /// length.
  std::string take_exponent(bool has_point) {
    constexpr std::uint32_t long_decimal = 10;
    const std::uint32_t start = at_;
    if (has_point && at_ - start_ >= long_decimal && rest().starts_with(" E") && !dialect_.exponent_marks.empty())
      ++at_;
    if (!is_letter(peek()) && peek() != '*') return "";
    const bool has_sign = is_in(peek(1), "+-");
    const bool is_fortran = is_next_among("dDqQ") && has_sign && peek(2) == '0' && is_digit(peek(3));
    const bool has_mark = is_next_among(dialect_.exponent_marks) || (is_fortran && !dialect_.exponent_marks.empty()) ||
                          (has_point && has_sign && is_next_among(dialect_.decimal_exponent_marks));
    if (!take(dialect_.exponent_sign) && !(has_mark && take(character()))) return "";
    const std::string mark = !take("+") && take_any("- −") ? "e-" : "e";
    const std::string exponent = take_digits();
    if (exponent.empty()) at_ = start;
    return exponent.empty() ? "" : mark + exponent;
  }

  void number() {
    std::string digits = take_digits();
    const bool has_point = peek() == '.' && peek(1) != '.' && take(".");
    if (has_point && is_digit(peek())) digits += "." + take_digits();
    digits += take_exponent(has_point);
    if (is_next_among(dialect_.imaginary_marks) && !is_letter(peek(1)) && !is_digit(peek(1)) && take(character()))
      digits += "j";
    add(Piece::Kind::number, digits);
  }

  /// The text in S('1/3') is an entry, and is cut into pieces between two quotes.
  void quoted() {
    const bool is_argument =
        pieces_.size() > 1 && pieces_.back().is("(") && is_among(pieces_[pieces_.size() - 2].text, dialect_.functions);
    if (is_argument || is_in_quotes_) {
      is_in_quotes_ = !is_in_quotes_;
      ++at_;
      return add(Piece::Kind::symbol, "'");
    }
    const std::size_t end = text_.find_first_of(std::string{peek(), '\r', '\n'}, at_ + 1);
    const bool is_closed = end != std::string::npos && text_[end] == peek();
    at_ = is_closed ? static_cast<std::uint32_t>(end + 1) : at_ + 1;
    add_as_written(is_closed ? Piece::Kind::text : Piece::Kind::symbol);
  }

  void symbol() {
    if (take_any(dialect_.long_symbols)) return add_as_written(Piece::Kind::symbol);
    if (take("**")) return add(Piece::Kind::symbol, dialect_.has(Feature::other_double_star) ? "**" : "^");
    if (take(":=")) return add(Piece::Kind::symbol, "=");
    if (dialect_.has(Feature::dotted_operators) && peek() == '.' && is_in(peek(1), "*/^")) ++at_;
    const std::string_view sign = character();
    take(sign);
    if (is_ascii(sign.front())) return add(Piece::Kind::symbol, std::string(sign));
    add(Piece::Kind::symbol, has_part("−–", sign) ? "-" : std::string(has_part("·×⋅∗", sign) ? "*" : sign));
  }

  std::string_view text_;
  std::uint32_t at_;
  std::uint32_t start_ = 0;
  const Dialect& dialect_;
  bool is_spaced_ = true;
  bool starts_line_ = true;
  bool is_in_quotes_ = false;
  Pieces pieces_;
};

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
  if (!std::ranges::all_of(name, is_ascii)) return Piece::Spelling::unicode;
  return has_part(name, "_") ? Piece::Spelling::underscore : Piece::Spelling::plain;
}

class Joiner {
 public:
  explicit Joiner(Format format) : dialect_(dialect_of(format)) {}

  Pieces join(Pieces pieces) {
    std::size_t kept = 0;
    for (std::size_t at = 0; at < pieces.size(); ++kept) {
      const Piece& first = pieces[at];
      at += module_prefix(PieceRange(pieces).subspan(at));
      Joined joined = joined_at(PieceRange(pieces).subspan(at), kept > 0 && pieces[kept - 1].is("^"));
      at += joined.count;
      joined.piece.is_quoted = joined.piece.is_quoted || first.is_quoted;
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

  /// The length of `sp.` in sp.Matrix. It stays before what would pass for a variable, as in np.e.
  std::size_t module_prefix(PieceRange p) {
    if (!dialect_.has(Feature::module_prefixes)) return 0;
    if (matches(p, {"import", name, "as", name}) && p[1].is_any({"sympy", "numpy"})) modules_.insert(p[3].text);
    if (!matches(p, {name, ".", name}) || !modules_.contains(p[0].text)) return 0;
    return p[3].is("(") || dialect_.is_constant(p[2].text) || !looks_like_variable(p[2].text) ? 2 : 0;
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
    return dialect_.has(Feature::tight_fractions) && matches(p, {number, "/", number}) && !p[1].is_spaced &&
           !p[2].is_spaced;
  }

  Joined joined_at(PieceRange p, bool is_exponent) const {
    if (!is_exponent && is_singular_fraction(p)) return {3, {.kind = number, .text = p[0].text + "/" + p[2].text}};
    if (const auto joined = dialect_.has(Feature::spelled_out_names) ? mathematica_name(p) : std::nullopt)
      return *joined;
    if (!p[0].is_name()) return {1, p[0]};
    if (const auto joined = dialect_.has(Feature::module_prefixes) ? python_symbol(p) : std::nullopt) return *joined;
    const std::string& stem = p[0].text;
    if (dialect_.has(Feature::module_prefixes) && matches(p, {name, ".", name}) && modules_.contains(stem))
      return {3, {.kind = name, .text = stem + "." + p[2].text}};
    if (const std::size_t place = stem.find("__");
        dialect_.has(Feature::double_underscores) && place != std::string::npos)
      return as_name(1, std::string(stem).erase(place, 1), Piece::Spelling::double_underscore);
    const bool has_index = (dialect_.index_brackets == "()" && matches(p, {name, "(", number, ")"})) ||
                           (dialect_.index_brackets == "[]" && matches(p, {name, "[", number, "]"}));
    if (has_index && looks_like_variable(plain_name(stem)) && is_digits(p[2].text))
      return as_name(4, stem + "_" + p[2].text, Piece::Spelling::indexed);
    return as_name(1, stem, spelling_of(stem));
  }

  const Dialect& dialect_;
  std::set<std::string> modules_{"sympy", "sp", "sym", "smp", "sy", "numpy", "np"};
};

}  // namespace

Pieces scanned_pieces(std::string_view text, Span part, Format format) {
  return ProgramScanner(text, part, format).scan();
}

Pieces program_pieces(std::string_view text, Span part, Format format) {
  return Joiner(format).join(scanned_pieces(text, part, format));
}

}  // namespace polymat
