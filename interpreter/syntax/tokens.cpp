#include "syntax/tokens.hpp"

#include <PolymatLexer.h>

namespace polymat {
namespace {

bool is_keyword(std::size_t type) { return type >= PolymatLexer::AND && type <= PolymatLexer::WRT; }

TokenClass class_of(std::size_t type) {
  switch (type) {
    case PolymatLexer::NAME:
      return TokenClass::name;
    case PolymatLexer::NUMBER:
      return TokenClass::number;
    case PolymatLexer::TEXT:
      return TokenClass::text;
    case PolymatLexer::COMMENT:
      return TokenClass::comment;
    case PolymatLexer::NEWLINE:
      return TokenClass::newline;
    case PolymatLexer::SUPERSCRIPT:
      return TokenClass::superscript;
    case PolymatLexer::STRAY:
      return TokenClass::stray;
    default:
      return is_keyword(type) ? TokenClass::keyword : TokenClass::symbol;
  }
}

/// ANTLR counts characters, after a byte-order mark, and spans count bytes. Calls must come in order.
class ByteCursor {
 public:
  explicit ByteCursor(const std::string& text)
      : text_(text), offset_(text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0) {}

  std::uint32_t offset_of(std::size_t character) {
    for (; character_ < character && offset_ < text_.size(); ++character_) {
      ++offset_;
      while (continues_character(text_[offset_])) ++offset_;
    }
    return offset_;
  }

 private:
  const std::string& text_;
  std::size_t character_ = 0;
  std::uint32_t offset_;
};

}  // namespace

std::vector<Token> tokenize(const Source& source) {
  antlr4::ANTLRInputStream input(source.text());
  PolymatLexer lexer(&input);
  lexer.removeErrorListeners();
  ByteCursor cursor(source.text());
  std::vector<Token> tokens;
  for (auto token = lexer.nextToken(); token->getType() != antlr4::Token::EOF; token = lexer.nextToken()) {
    const Span span{cursor.offset_of(token->getStartIndex()), cursor.offset_of(token->getStopIndex() + 1)};
    tokens.push_back({span, class_of(token->getType()), static_cast<std::uint8_t>(token->getType())});
  }
  return tokens;
}

const std::vector<std::string>& keywords() {
  static const std::vector<std::string> all = [] {
    antlr4::ANTLRInputStream input;
    const PolymatLexer lexer(&input);
    std::vector<std::string> words;
    for (std::size_t type = PolymatLexer::AND; is_keyword(type); ++type) {
      const std::string quoted(lexer.getVocabulary().getLiteralName(type));
      words.push_back(quoted.substr(1, quoted.size() - 2));
    }
    return words;
  }();
  return all;
}

bool is_name(const std::string& text) {
  const auto tokens = tokenize(Source("", text));
  return tokens.size() == 1 && tokens[0].token_class == TokenClass::name && tokens[0].span.begin == 0 &&
         tokens[0].span.end == text.size();
}

}  // namespace polymat
