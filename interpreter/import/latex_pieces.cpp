#include "import/pieces.hpp"
#include "syntax/spelling.hpp"

namespace polymat {

namespace {

class LatexScanner {
 public:
  explicit LatexScanner(const std::string& text) : text_(text) {}

  Pieces scan() {
    while (at_ < text_.size()) {
      start_ = at_;
      if (at_ == moved_subscript_.begin && at_ > 0) {
        at_ = moved_subscript_.end;
      } else if (is_letter(text_[at_])) {
        letter();
      } else if (is_digit(text_[at_]) || (text_[at_] == '.' && is_digit(text_[at_ + 1]))) {
        number();
      } else if (take("\\")) {
        command();
      } else {
        symbol();
      }
    }
    start_ = at_;
    add(Piece::Kind::symbol, "");
    return std::move(pieces_);
  }

 private:
  bool take(std::string_view wanted) {
    const bool is_next = std::string_view(text_).substr(at_).starts_with(wanted);
    if (is_next) at_ += static_cast<std::uint32_t>(wanted.size());
    return is_next;
  }

  template <class Test>
  std::string take_while(const Test& test) {
    const std::uint32_t first = at_;
    while (at_ < text_.size() && test(text_[at_])) ++at_;
    return text_.substr(first, at_ - first);
  }

  /// One character, or a short plain text in braces.
  std::string argument() {
    take_while([](char c) { return c == ' '; });
    if (!take("{")) return at_ < text_.size() && is_ascii(text_[at_]) ? std::string(1, text_[at_++]) : "";
    std::string inside = take_while([](char c) { return c != '}' && c != '{'; });
    take("}");
    std::erase_if(inside, [](char c) { return c == ' ' || c == '\\'; });
    return inside;
  }

  void add(Piece::Kind kind, std::string text) {
    pieces_.push_back({.kind = kind, .is_spaced = true, .span = {start_, at_}, .text = std::move(text)});
  }

  bool follows(std::string_view text, std::size_t distance) const {
    return pieces_.size() >= distance && pieces_[pieces_.size() - distance].is(text);
  }

  void refuse_second_digit() const {
    if (is_digit(text_[at_ - 1]) && is_digit(text_[at_]))
      throw ScriptError({at_ - 1, at_ + 1}, "LaTeX takes only the first of these digits",
                        "put braces around the index or the exponent");
  }

  std::string subscript() {
    if (!take("_")) return "";
    const std::string index = argument();
    refuse_second_digit();
    return "_" + index;
  }

  /// A function's name that lacks its backslash is no product of letters.
  void letter() {
    constexpr std::size_t longest_word = 6;
    std::uint32_t end = at_;
    while (end <= at_ + longest_word && is_letter(text_[end])) ++end;
    const std::string word = text_.substr(at_, end - at_);
    const bool is_function = is_among(word, "sin cos tan exp log sqrt det mod modulo") ||
                             (text_[end] == '(' && is_among(word, "ln sinh cosh tanh min max abs diag Re Im"));
    if (!is_function || (at_ > 0 && is_letter(text_[at_ - 1]))) return name(std::string(1, text_[at_++]));
    at_ = end;
    add(Piece::Kind::symbol, word);
  }

  void name(std::string stem) {
    if (!follows("^", 1)) stem += is_digit(text_[at_]) ? take_while(is_digit) : subscript();
    // As in z^2_1.
    if (const std::uint32_t end = at_; !follows("^", 1) && take("^")) {
      argument();
      moved_subscript_.begin = at_;
      stem += subscript();
      moved_subscript_ = at_ > moved_subscript_.begin ? Span{moved_subscript_.begin, at_} : Span{};
      at_ = end;
    }
    add(Piece::Kind::name, plain_name(stem));
  }

  /// The rest of 12\,345\,678.
  std::string grouped_digits() {
    std::string digits;
    for (std::uint32_t end = at_; take("\\,"); end = at_) {
      const std::string group = take_while(is_digit);
      if (group.size() != 3) {
        at_ = end;
        break;
      }
      digits += group;
    }
    return digits;
  }

  void number() {
    const bool is_one_digit =
        follows("^", 1) || follows("\\sqrt", 1) || follows("\\frac", 1) || (follows("\\frac", 2) && !follows("{", 1));
    std::string digits = is_one_digit ? std::string(1, text_[at_++]) : take_while(is_digit);
    if (follows("^", 1) || follows("\\sqrt", 1)) refuse_second_digit();
    if (!is_one_digit && digits.size() <= 3) digits += grouped_digits();
    if (!is_one_digit && text_[at_] == '.' && is_digit(text_[at_ + 1]) && take("."))
      digits += "." + take_while(is_digit);
    add(digits == "." ? Piece::Kind::symbol : Piece::Kind::number, digits);
  }

  void symbol() {
    if (take("%")) {
      take_while([](char c) { return c != '\n' && c != '\r'; });
    } else if (take("−") || take("–")) {
      add(Piece::Kind::symbol, "-");
    } else if (take("·") || take("×")) {
      add(Piece::Kind::symbol, "*");
    } else if (!take("~") && !take("\u00A0") && static_cast<unsigned char>(text_[at_++]) > ' ') {
      take_while(continues_character);
      add(Piece::Kind::symbol, text_.substr(start_, at_ - start_));
    }
  }

  void command() {
    Piece word{.text = take_while(is_letter)};
    if (word.text.empty() && at_ < text_.size() && is_ascii(text_[at_])) word.text = text_[at_++];
    if (word.text.starts_with("var") && is_greek_name(word.text.substr(3))) {
      name(word.text.substr(3));
      pieces_.back().spelling = Piece::Spelling::variant;
      return;
    }
    if (is_greek_name(word.text)) return name(word.text);
    if (word.is_any({"mathit", "textit", "mathrm", "operatorname"})) return name(argument());
    if (word.is("mathbb")) return add(Piece::Kind::symbol, "\\mathbb{" + argument() + "}");
    if (word.is_any({"begin", "end"})) return add(Piece::Kind::symbol, "\\" + word.text + "{" + argument() + "}");
    if (word.is_any({"cdot", "times", "ast"})) return add(Piece::Kind::symbol, "*");
    if (word.is_any({"dfrac", "tfrac"})) word.text = "frac";
    if (word.is_any({"{", "}"})) return add(Piece::Kind::symbol, word.is("{") ? "(" : ")");
    if (word.is_any({"\\", "cr"})) return row_break();
    if (word.is_any({"left", "right"})) take(".");
    constexpr std::string_view layout =
        ", ; : ! quad qquad left right big Big bigl bigr Bigl Bigr bigg biggl biggr displaystyle textstyle hline "
        "noalign phantom hphantom medskip smallskip";
    if (word.is_any({"noalign", "phantom", "hphantom"})) argument();
    if (!is_among(word.text, layout)) add(Piece::Kind::symbol, "\\" + word.text);
  }

  /// It may have a height, as in \\[2pt].
  void row_break() {
    add(Piece::Kind::symbol, "\\\\");
    const std::uint32_t end = at_;
    if (!take("[")) return;
    take_while([](char c) { return is_digit(c) || c == '.' || c == '-'; });
    if (!take("pt]") && !take("mm]") && !take("ex]") && !take("em]") && !take("cm]")) at_ = end;
  }

  const std::string& text_;
  std::uint32_t start_ = 0;
  std::uint32_t at_ = 0;
  Span moved_subscript_;
  Pieces pieces_;
};

}  // namespace

Pieces latex_pieces(const std::string& text) { return LatexScanner(text).scan(); }

}  // namespace polymat
