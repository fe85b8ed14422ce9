
#include <fmt/format.h>

#include <set>

#include "base/text.hpp"
#include "syntax/spelling.hpp"
#include "syntax/stages.hpp"

namespace polymat {

namespace {

class Speller {
 public:
  Speller(const Source& source, const std::vector<Token>& tokens) : source_(source), tokens_(tokens) {}

  std::vector<Token> run() {
    refuse_ambiguous_numbers();
    output_.reserve(tokens_.size());
    for (std::size_t i = 0; i < tokens_.size(); ++i) {
      if (i > 0) look_between(output_.back(), i);
      if (!is_trailing_separator(i)) take(tokens_[i]);
    }
    return std::move(output_);
  }

 private:
  struct Level {
    bool is_literal = false;
    bool is_exponent = false;
    bool in_divisor = false;
    bool has_comma = false;
    /// From `ring` to its variables, where GF(2)(w: ...) is no product.
    bool in_field = false;
    /// As in [x -1], which is two entries to MATLAB.
    const Token* lopsided_sign = nullptr;
    /// A tower a^b^c^... is the one thing that nests without brackets.
    std::size_t carets = 0;
  };

  std::string text(const Token& token) const { return abbreviated(std::string(source_.text(token.span)), 30); }

  /// Without a ring, the e of 2e-3 + e is not yet in use when the number is evaluated.
  void refuse_ambiguous_numbers() const {
    std::set<std::string> names;
    for (std::size_t i = 0; i < tokens_.size(); ++i) {
      if (tokens_[i].type != Lexer::NAME || !is_in(source_.text()[tokens_[i].span.begin], "eE")) continue;
      const bool is_label = (i > 0 && tokens_[i - 1].type == Lexer::DOT) ||
                            (i + 1 < tokens_.size() && is_any(tokens_[i + 1], {Lexer::ASSIGN, Lexer::COLON}));
      if (!is_label) names.insert(text(tokens_[i]));
    }
    const auto is_in_use = [&](const std::string& name) { return names.contains(name); };
    for (const Token& token : tokens_) {
      if (names.empty() || token.type != Lexer::NUMBER) continue;
      if (auto problem = ambiguous_power_of_ten(token.span, plain_number(source_.text(token.span)), is_in_use))
        throw ScriptError(*problem);
    }
  }

  bool is_trailing_separator(std::size_t i) const {
    if (levels_.size() == 1 || i + 1 == tokens_.size() || !is_any(tokens_[i], {Lexer::COMMA, Lexer::SEMICOLON}) ||
        !ends_operand(output_.back()))
      return false;
    return closes_bracket(tokens_[i + 1]) ||
           (tokens_[i].type == Lexer::COMMA && tokens_[i + 1].type == Lexer::SEMICOLON);
  }

  void look_between(Token before, std::size_t i) {
    const Token& token = tokens_[i];
    Level& level = levels_.back();
    if (level.in_field) return;
    if (touch(before, token) && is_any(before, {Lexer::NUMBER, Lexer::RPAREN, Lexer::SUPERSCRIPT}) &&
        is_any(token, {Lexer::NAME, Lexer::LPAREN}))
      return imply_product(before, i);
    if (!level.is_literal) return;
    if (token.type == Lexer::PLUS && before.token_class == TokenClass::newline) {
      throw ScriptError(token.span, "a new line starts a row here, but this one starts with '+'",
                        "to go on with an entry, end the line before with the '+'");
    }
    if (!ends_operand(before) || touch(before, token)) return;
    if (token.type == Lexer::LBRACKET)
      throw ScriptError(token.span, "expected a ',' before this '['",
                        "separate rows or blocks by commas, and write an index with no space before it");
    if (is_sign(token) && touch(token, tokens_[i + 1])) level.lopsided_sign = &token;
  }

  /// As a product, 0o171 would be 0. As a number it would be no better, since it most often lists the taps of a code.
  void refuse_other_base(Span both) const {
    const std::string written(source_.text(both));
    if (const int base = base_of_literal(written); base != 0) {
      constexpr std::size_t most_digits = 15;
      const std::string digits = written.substr(2);
      const std::string value = digits.size() > most_digits ? "" : std::to_string(std::stoull(digits, nullptr, base));
      const char* kind = base == 2 ? "binary" : (base == 8 ? "octal" : "hexadecimal");
      throw ScriptError(both, fmt::format("this number is {}, and only decimal ones are read", kind),
                        fmt::format("write {}; if its bits are the taps of a polynomial, list them, as in "
                                    "from_taps([1, 0, 1, 1], 1)",
                                    value.empty() ? "it in decimal" : value));
    }
  }

  void imply_product(const Token& before, std::size_t i) {
    const Token& token = tokens_[i];
    refuse_other_base(before.span.through(token.span));
    if (levels_.back().in_divisor) throw ScriptError(ambiguous_divisor(before.span.through(token.span)));
    take({{token.span.begin, token.span.begin}, TokenClass::symbol, Lexer::TIMES});
  }

  void take(Token token) {
    constexpr std::size_t tallest_tower = 20;
    const bool follows_operand = !output_.empty() && ends_operand(output_.back());
    Level& level = levels_.back();
    level.in_field = token.type == Lexer::RING || (level.in_field && token.type != Lexer::LBRACKET);
    if (opens_bracket(token)) {
      const bool is_exponent = token.type == Lexer::LBRACE && !output_.empty() && output_.back().type == Lexer::CARET;
      levels_.push_back({token.type == Lexer::LBRACKET && !follows_operand, is_exponent});
      if (is_exponent) token.type = Lexer::LPAREN;
    } else if (closes_bracket(token)) {
      if (level.lopsided_sign != nullptr && !level.has_comma) {
        const std::string sign = text(*level.lopsided_sign);
        throw ScriptError(level.lopsided_sign->span, "this '" + sign + "' could start an entry or continue one",
                          fmt::format("write 'a, {}b' for two entries, and 'a {} b' for one", sign, sign));
      }
      if (level.is_exponent) token.type = Lexer::RPAREN;
      levels_.pop_back();
    } else if (token.type == Lexer::CARET) {
      if (++level.carets > tallest_tower)
        throw limit_error(token.span, "a tower has at most " + std::to_string(tallest_tower) + " powers");
    } else if (!ends_operand(token) && token.type != Lexer::DOT && (follows_operand || !is_sign(token))) {
      level.carets = 0;
      level.in_divisor = token.type == Lexer::SLASH;
      level.has_comma = level.has_comma || token.type == Lexer::COMMA;
    }
    output_.push_back(token);
  }

  const Source& source_;
  const std::vector<Token>& tokens_;
  std::vector<Token> output_;
  std::vector<Level> levels_ = std::vector<Level>(1);
};

/// The innermost square brackets, with what they hold, or nothing.
std::span<const Token> literal_around(Span place, std::span<const Token> tokens) {
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    if (tokens[i].type == Lexer::LBRACKET) open.push_back(i);
    if (tokens[i].type != Lexer::RBRACKET || open.empty()) continue;
    if (tokens[open.back()].span.begin < place.begin && place.begin < tokens[i].span.end)
      return tokens.subspan(open.back(), i + 1 - open.back());
    open.pop_back();
  }
  return {};
}

}  // namespace

void offer_commas(Diagnostic& error, const Source& source, const std::vector<Token>& tokens) {
  const auto literal = literal_around(error.span, tokens);
  std::string text;
  bool adds_commas = false;
  int depth = 0;
  for (std::size_t i = 0; i < literal.size(); ++i) {
    const Token& token = literal[i];
    if (depth == 1 && token.type == Lexer::COMMA) return;
    const bool starts_entry = opens_bracket(token) || is_any(token, {Lexer::NAME, Lexer::NUMBER}) ||
                              (is_sign(token) && touch(token, literal[i + 1]));
    const bool needs_comma =
        depth == 1 && starts_entry && ends_operand(literal[i - 1]) && !touch(literal[i - 1], token);
    adds_commas = adds_commas || needs_comma;
    text += (needs_comma ? "," : "") +
            std::string(source.text({i > 0 ? literal[i - 1].span.end : token.span.begin, token.span.end}));
    depth += static_cast<int>(opens_bracket(token)) - static_cast<int>(closes_bracket(token));
  }
  if (!adds_commas || has_part(text, "[[")) return;
  error.replaced = literal.front().span.through(literal.back().span);
  error.replacement = text;
  const bool is_short = text.size() < 60 && !has_part(text, "\n");
  error.help +=
      is_short ? "; with commas it is " + text : R"(; a matrix from MATLAB can be pasted into read("""..."""))";
}

std::vector<Token> spelled_out(const Source& source, const std::vector<Token>& tokens) {
  return Speller(source, tokens).run();
}

}  // namespace polymat
