#include "syntax/tokens.hpp"

#include <map>

#include "syntax/stages.hpp"

namespace polymat {
namespace {

bool is_keyword(std::size_t type) { return type >= Lexer::AND && type <= Lexer::WRT; }

TokenClass class_of(std::size_t type) {
  static const std::map<std::size_t, TokenClass> classes{
      {Lexer::NAME, TokenClass::name},       {Lexer::NUMBER, TokenClass::number},
      {Lexer::TEXT, TokenClass::text},       {Lexer::COMMENT, TokenClass::comment},
      {Lexer::NEWLINE, TokenClass::newline}, {Lexer::SUPERSCRIPT, TokenClass::superscript},
      {Lexer::STRAY, TokenClass::stray}};
  if (const TokenClass* found = value_for(type, classes)) return *found;
  return is_keyword(type) ? TokenClass::keyword : TokenClass::symbol;
}

}  // namespace

std::vector<Token> tokenize(const Source& source) {
  antlr4::ANTLRInputStream input(source.text());
  Lexer lexer(&input);
  lexer.removeErrorListeners();
  // ANTLR counts characters, after a byte-order mark, and spans count bytes. Calls must come in order.
  const std::string& text = source.text();
  std::size_t passed = 0;
  auto offset = static_cast<std::uint32_t>(text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
  const auto offset_of = [&](std::size_t character) {
    for (; passed < character && offset < text.size(); ++passed) {
      ++offset;
      while (continues_character(text[offset])) ++offset;
    }
    return offset;
  };
  std::vector<Token> tokens;
  for (auto token = lexer.nextToken(); token->getType() != antlr4::Token::EOF; token = lexer.nextToken()) {
    const Span span{offset_of(token->getStartIndex()), offset_of(token->getStopIndex() + 1)};
    tokens.push_back({span, class_of(token->getType()), static_cast<std::uint8_t>(token->getType())});
  }
  return tokens;
}

const std::vector<std::string>& keywords() {
  static const std::vector<std::string> all = [] {
    antlr4::ANTLRInputStream input;
    const Lexer lexer(&input);
    std::vector<std::string> words;
    for (std::size_t type = Lexer::AND; is_keyword(type); ++type) {
      const std::string quoted(lexer.getVocabulary().getLiteralName(type));
      words.push_back(quoted.substr(1, quoted.size() - 2));
    }
    return words;
  }();
  return all;
}

bool is_name(const std::string& text) {
  const auto tokens = tokenize(Source("", text));
  return tokens.size() == 1 && tokens[0].token_class == TokenClass::name && tokens[0].span == whole(text);
}

}  // namespace polymat
