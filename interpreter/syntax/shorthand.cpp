
#include <fmt/format.h>

#include "base/text.hpp"
#include "syntax/stages.hpp"

namespace polymat {

namespace {

class Speller {
 public:
  Speller(const Source& source, const std::vector<Token>& tokens) : source_(source), tokens_(tokens) {}

  std::vector<Token> run() {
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

  void imply_product(const Token& before, std::size_t i) {
    const Token& token = tokens_[i];
    const std::string name = text(token);
    if (before.type == Lexer::NUMBER && (name.front() == 'e' || name.front() == 'E')) {
      const bool has_sign = name.size() == 1 && i + 2 < tokens_.size() && is_sign(tokens_[i + 1]) &&
                            touch(token, tokens_[i + 1]) && tokens_[i + 2].type == Lexer::NUMBER &&
                            touch(tokens_[i + 1], tokens_[i + 2]);
      if (has_sign || is_digit(name[1])) {
        throw ScriptError(before.span.through(tokens_[has_sign ? i + 2 : i].span),
                          "this could be a power of ten or a product",
                          "write 2*10^-3 for the one, and 2*e - 3 for the other");
      }
    }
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
      if (++level.carets > tallest_tower) throw limit_error(token.span, "this tower of powers is too tall");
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

}  // namespace

std::vector<Token> spelled_out(const Source& source, const std::vector<Token>& tokens) {
  return Speller(source, tokens).run();
}

}  // namespace polymat
