#include "syntax/spelling.hpp"
#include "syntax/stages.hpp"

namespace polymat {

namespace {

using Tokens = std::span<const Token>;

/// The place of the token after a term such as 3*x^2*y, if one starts at `at`.
std::optional<std::size_t> end_of_plain_term(Tokens tokens, std::size_t at) {
  for (; at + 1 < tokens.size() && is_any(tokens[at], {Lexer::NAME, Lexer::NUMBER}); ++at) {
    ++at;
    if (tokens[at].type == Lexer::CARET && at + 2 < tokens.size() && tokens[at + 1].type == Lexer::NUMBER) at += 2;
    if (!is_any(tokens[at], {Lexer::TIMES, Lexer::SLASH})) return at;
  }
  return std::nullopt;
}

/// The place of the next sign, if `at` is a sign and only a plain term lies between the two.
std::optional<std::size_t> sign_after_plain_term(Tokens tokens, std::size_t at) {
  const auto end = is_sign(tokens[at]) ? end_of_plain_term(tokens, at + 1) : std::nullopt;
  return end && is_sign(tokens[*end]) ? end : std::nullopt;
}

/// The place of the next comma, if only a sum of plain terms lies between `at` and that.
std::optional<std::size_t> comma_after_plain_sum(Tokens tokens, std::size_t at) {
  auto end = end_of_plain_term(tokens, at < tokens.size() && tokens[at].type == Lexer::MINUS ? at + 1 : at);
  while (end && is_sign(tokens[*end])) end = end_of_plain_term(tokens, *end + 1);
  return end && tokens[*end].type == Lexer::COMMA ? end : std::nullopt;
}

/// Makes the nodes that the parser's tree would have given.
class PlainReader {
 public:
  PlainReader(const Source& source, Tokens gap) : source_(source), gap_(gap) {}

  bool is_done() const { return at_ == gap_.size(); }

  Node signed_term() {
    const Operator sign = operator_of(gap_[at_++]);
    Node node = term();
    node.operation = sign;
    return node;
  }

  Node entry_and_comma() {
    Node node = term();
    if (is_sign(gap_[at_])) {
      const Span first = node.span;
      node = make_node(NodeKind::sum, first, std::move(node));
      while (is_sign(gap_[at_])) node.children.push_back(signed_term());
      node.span = first.through(node.children.back().span);
    }
    ++at_;
    return node;
  }

 private:
  bool sees(std::initializer_list<std::size_t> types) const { return !is_done() && is_any(gap_[at_], types); }

  Node leaf() {
    const Token& token = gap_[at_++];
    return leaf_of(source_, token.type == Lexer::NUMBER ? NodeKind::number : NodeKind::name, token);
  }

  Node factor() {
    const Span first = gap_[at_].span;
    if (sees({Lexer::MINUS})) {
      ++at_;
      Node operand = factor();
      const Span whole = first.through(operand.span);
      return make_node(NodeKind::negation, whole, std::move(operand));
    }
    Node base = leaf();
    if (!sees({Lexer::CARET})) return base;
    const Span whole = first.through(gap_[++at_].span);
    return make_node(NodeKind::power, whole, std::move(base), leaf());
  }

  Node term() {
    factors_.clear();
    factors_.push_back(factor());
    while (sees({Lexer::TIMES, Lexer::SLASH})) {
      const Operator link = operator_of(gap_[at_++]);
      factors_.emplace_back(factor()).operation = link;
    }
    if (factors_.size() == 1) return std::move(factors_.front());
    Node product = make_node(NodeKind::product, factors_.front().span.through(factors_.back().span));
    product.children.assign(std::make_move_iterator(factors_.begin()), std::make_move_iterator(factors_.end()));
    return product;
  }

  const Source& source_;
  Tokens gap_;
  std::size_t at_ = 0;
  /// Kept between terms, so that each allocates once.
  std::vector<Node> factors_;
};

}  // namespace

Abridged abridged(const std::vector<Token>& tokens) {
  Abridged result;
  // For each open bracket, whether it is that of a matrix and not of an index.
  std::vector<bool> is_matrix{false};
  for (std::size_t at = 0; at < tokens.size();) {
    const Token& token = tokens[at];
    if (opens_bracket(token))
      is_matrix.push_back(token.type == Lexer::LBRACKET && (at == 0 || !ends_operand(tokens[at - 1])));
    if (closes_bracket(token) && is_matrix.size() > 1) is_matrix.pop_back();
    const auto sign = sign_after_plain_term(tokens, at);
    const std::size_t first = sign.value_or(at + 1);
    for (; at < first; ++at) result.tokens.push_back(tokens[at]);
    if (sign) {
      while (const auto next = sign_after_plain_term(tokens, at)) at = *next;
    } else if (token.type == Lexer::COMMA && is_matrix.back()) {
      while (const auto comma = comma_after_plain_sum(tokens, at)) at = *comma + 1;
    }
    if (at > first) result.gaps.emplace(result.tokens.size(), std::span(tokens).subspan(first, at - first));
  }
  return result;
}

void add_terms(Node& sum, const Source& source, std::span<const Token> gap) {
  for (PlainReader reader(source, gap); !reader.is_done();) sum.children.push_back(reader.signed_term());
}

void add_entries(Node& row, const Source& source, std::span<const Token> gap) {
  for (PlainReader reader(source, gap); !reader.is_done();) row.children.push_back(reader.entry_and_comma());
}

}  // namespace polymat
