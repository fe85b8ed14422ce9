
#include "syntax/spelling.hpp"
#include "syntax/stages.hpp"

namespace polymat {

namespace {

/// The place of the next sign, if `at` is a sign and only a term such as 3*x^2*y lies between the two.
std::optional<std::size_t> sign_after_plain_term(std::span<const Token> tokens, std::size_t at) {
  if (!is_sign(tokens[at])) return std::nullopt;
  while (at + 2 < tokens.size() && is_any(tokens[at + 1], {Lexer::NAME, Lexer::NUMBER})) {
    at += 2;
    if (tokens[at].type == Lexer::CARET && at + 2 < tokens.size() && tokens[at + 1].type == Lexer::NUMBER) at += 2;
    if (is_sign(tokens[at])) return at;
    if (!is_any(tokens[at], {Lexer::TIMES, Lexer::SLASH})) break;
  }
  return std::nullopt;
}

Node plain_leaf(const Source& source, const Token& token) {
  return leaf_of(source, token.type == Lexer::NUMBER ? NodeKind::number : NodeKind::name, token);
}

}  // namespace

Abridged abridged(const std::vector<Token>& tokens) {
  Abridged result;
  for (std::size_t at = 0; at < tokens.size();) {
    const auto first = sign_after_plain_term(tokens, at);
    for (const std::size_t end = first.value_or(at + 1); at < end; ++at) result.tokens.push_back(tokens[at]);
    if (!first) continue;
    while (const auto next = sign_after_plain_term(tokens, at)) at = *next;
    if (at > *first) result.gaps.emplace(result.tokens.size(), std::span(tokens).subspan(*first, at - *first));
  }
  return result;
}

void add_terms(Node& sum, const Source& source, std::span<const Token> gap) {
  std::vector<Node> factors;
  for (std::size_t at = 0; at < gap.size();) {
    const Operator sign = operator_of(gap[at]);
    for (factors.clear(); at < gap.size() && (factors.empty() || !is_sign(gap[at]));) {
      const Operator link = gap[at].type == Lexer::SLASH ? Operator::over : Operator::times;
      Node factor = plain_leaf(source, gap[at + 1]);
      at += 2;
      if (at < gap.size() && gap[at].type == Lexer::CARET) {
        const Span whole = factor.span.through(gap[at + 1].span);
        factor = make_node(NodeKind::power, whole, std::move(factor), plain_leaf(source, gap[at + 1]));
        at += 2;
      }
      factors.emplace_back(std::move(factor)).operation = link;
    }
    Node& term =
        sum.children.emplace_back(make_node(NodeKind::product, factors.front().span.through(factors.back().span)));
    term.children.assign(std::make_move_iterator(factors.begin()), std::make_move_iterator(factors.end()));
    if (term.size() == 1) term = Node(std::move(term.children.front()));
    term.operation = sign;
  }
}

}  // namespace polymat
