
#include <fmt/format.h>

#include "syntax/stages.hpp"

namespace polymat {
namespace {

constexpr std::size_t max_nesting = 200;

bool opens_block(const Token& token) { return is_any(token, {Lexer::IF, Lexer::FOR, Lexer::WHILE, Lexer::FUNCTION}); }

bool continues_line(const Token& token) {
  return (token.type >= Lexer::PLUS && token.type <= Lexer::DOTS) ||
         is_any(token, {Lexer::COMMA, Lexer::AND, Lexer::OR, Lexer::WRT, Lexer::TO, Lexer::IN});
}

Token as_semicolon(Token newline) {
  newline.type = Lexer::SEMICOLON;
  newline.span.end = newline.span.begin;
  return newline;
}

/// No command can start after such a token.
bool wants_sum(const Token& token) {
  return is_sign(token) ||
         is_any(token, {Lexer::TIMES, Lexer::SLASH, Lexer::CARET, Lexer::DOTS, Lexer::FACTOR, Lexer::CRITERIA,
                        Lexer::EQUIV, Lexer::COMPLETE, Lexer::SYZ, Lexer::WRT, Lexer::TO});
}

/// `syz(F) * G` calls a function, while `syz (F) * G` and `factor(F) wrt h` are commands. Later words go first, since
/// an earlier command reaches over the calls in its operand.
void mark_commands_called_as_functions(std::vector<Token>& tokens) {
  for (std::size_t i = tokens.size() - 1; i-- > 0;) {
    if (!is_any(tokens[i], {Lexer::SYZ, Lexer::COMPLETE, Lexer::FACTOR})) continue;
    if (tokens[i + 1].type != Lexer::LPAREN || tokens[i + 1].span.begin != tokens[i].span.end) continue;
    std::size_t next = i + 1;
    for (int depth = 0; next < tokens.size(); ++next) {
      depth += static_cast<int>(opens_bracket(tokens[next])) - static_cast<int>(closes_bracket(tokens[next]));
      const bool is_keyword = tokens[next].token_class == TokenClass::keyword && tokens[next].type != Lexer::NAME;
      const bool stops = is_keyword || is_any(tokens[next], {Lexer::COMMA, Lexer::SEMICOLON});
      if (depth < 0 || (depth == 0 && stops)) break;
    }
    const bool ends_in_word = tokens[next - 1].type == Lexer::NAME && ends_operand(tokens[next - 2]) &&
                              tokens[next - 2].span.end < tokens[next - 1].span.begin;
    const bool has_words = ends_in_word || (next < tokens.size() && tokens[next].type == Lexer::WRT);
    if (!has_words || (i > 0 && wants_sum(tokens[i - 1]))) tokens[i].type = Lexer::NAME;
  }
}

class Splitter {
 public:
  Splitter(const Source& source, const std::vector<Token>& tokens) : source_(source), tokens_(tokens) {}

  std::vector<StatementTokens> split() {
    std::vector<StatementTokens> statements;
    while (next_ < tokens_.size()) {
      StatementTokens statement = read_statement();
      if (statement.tokens.empty()) continue;
      mark_commands_called_as_functions(statement.tokens);
      statements.push_back(std::move(statement));
    }
    return statements;
  }

 private:
  struct Open {
    std::size_t at;
    /// Whether this is a matrix literal in which, so far, a new line starts a row.
    bool lines_are_rows;
    /// The places in the output of the line breaks that were taken as ends of rows.
    std::vector<std::size_t> row_breaks = {};
  };

  StatementTokens read_statement() {
    current_ = {};
    open_.clear();
    dropped_.clear();
    while (next_ < tokens_.size() && !current_.problem) {
      const Token& token = tokens_[next_++];
      if (token.type == Lexer::COMMENT) continue;
      if (token.type == Lexer::NEWLINE && (output().empty() || continues_line(output().back()))) continue;
      if (open_.empty() && is_any(token, {Lexer::NEWLINE, Lexer::SEMICOLON})) return finished();
      if (token.type == Lexer::NEWLINE) {
        take_newline(token);
      } else {
        take(token);
      }
    }
    if (!current_.problem) {
      current_.unfinished = !open_.empty() || (!output().empty() && continues_line(output().back()));
      if (!open_.empty()) report_unclosed();
    }
    return finished();
  }

  std::vector<Token>& output() { return current_.tokens; }
  bool in_bracket() const { return !open_.empty() && opens_bracket(tokens_[open_.back().at]); }
  std::string quoted(const Token& token) const { return "'" + std::string(source_.text(token.span)) + "'"; }

  void take_newline(const Token& token) {
    if (in_bracket()) {
      if (!open_.back().lines_are_rows || is_any(output().back(), {Lexer::LBRACKET, Lexer::SEMICOLON})) return;
      open_.back().row_breaks.push_back(output().size());
    }
    output().push_back(as_semicolon(token));
  }

  void take(const Token& token) {
    const bool starts_literal = token.type == Lexer::LBRACKET && (output().empty() || !ends_operand(output().back()));
    const bool names_variables = !output().empty() && output().front().type == Lexer::RING;
    if (in_bracket() && ((token.type == Lexer::SEMICOLON && !closer_follows()) || starts_literal))
      stop_taking_lines_as_rows();
    if (closes_bracket(token) || (token.type == Lexer::END && !in_bracket())) close(token);
    if (opens_bracket(token) || (opens_block(token) && !in_bracket())) {
      open_.push_back({next_ - 1, starts_literal && !names_variables});
      if (open_.size() > max_nesting) {
        current_.problem =
            limit_error(token.span, fmt::format("brackets and blocks nest at most {} deep", max_nesting)).diagnostic();
        next_ = tokens_.size();
      }
    }
    output().push_back(token);
  }

  bool closer_follows() const {
    std::size_t next = next_;
    while (next < tokens_.size() && is_any(tokens_[next], {Lexer::NEWLINE, Lexer::COMMENT})) ++next;
    return next < tokens_.size() && closes_bracket(tokens_[next]);
  }

  void stop_taking_lines_as_rows() {
    Open& literal = open_.back();
    literal.lines_are_rows = false;
    dropped_.insert(dropped_.end(), literal.row_breaks.begin(), literal.row_breaks.end());
    literal.row_breaks.clear();
  }

  void close(const Token& token) {
    if (open_.empty() || (closes_bracket(token) && !in_bracket())) return give_up_at(token, "closes nothing", next_);
    const Open& innermost = open_.back();
    const Token& opener = tokens_[innermost.at];
    if (closes_bracket(token) && token.type != opener.type + 1) {
      const std::string place =
          fmt::format("{}:{}", source_.line_of(opener.span.begin), source_.column_of(opener.span.begin));
      return give_up_at(token, fmt::format("does not match the {} at {}", quoted(opener), place), next_);
    }
    if (!innermost.row_breaks.empty() && innermost.row_breaks.back() + 1 == output().size()) output().pop_back();
    open_.pop_back();
  }

  void report_unclosed() {
    give_up_at(tokens_[open_.back().at], in_bracket() ? "is never closed" : "has no 'end'", open_.back().at + 1);
    while (next_ < tokens_.size() && output().back().span.begin >= tokens_[next_].span.begin) output().pop_back();
  }

  /// Recovery resumes at the next unindented line that plainly starts a statement.
  void give_up_at(const Token& culprit, const std::string& fault, std::size_t from) {
    current_.problem = {culprit.span, "this " + quoted(culprit) + " " + fault};
    for (next_ = from; next_ < tokens_.size(); ++next_) {
      const Token& token = tokens_[next_];
      const Token& before = tokens_[next_ - 1];
      if (before.type != Lexer::NEWLINE || before.span.end != token.span.begin) continue;
      if (token.token_class == TokenClass::keyword && !is_any(token, {Lexer::END, Lexer::ELSE, Lexer::ELIF})) return;
      if (token.type == Lexer::NAME && next_ + 1 < tokens_.size() && tokens_[next_ + 1].type == Lexer::ASSIGN) return;
    }
  }

  StatementTokens finished() {
    for (const std::size_t place : dropped_) {
      if (place < output().size()) output()[place].type = Lexer::NEWLINE;
    }
    std::erase_if(output(), [](const Token& token) { return token.type == Lexer::NEWLINE; });
    return std::move(current_);
  }

  const Source& source_;
  const std::vector<Token>& tokens_;
  std::size_t next_ = 0;
  StatementTokens current_;
  std::vector<Open> open_;
  std::vector<std::size_t> dropped_;
};

}  // namespace

std::vector<StatementTokens> split_statements(const Source& source, const std::vector<Token>& tokens) {
  return Splitter(source, tokens).split();
}

}  // namespace polymat
