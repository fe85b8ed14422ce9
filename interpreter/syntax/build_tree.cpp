
#include <map>
#include <set>

#include "syntax/diagnostic.hpp"
#include "syntax/spelling.hpp"
#include "syntax/stages.hpp"

namespace polymat {
namespace {

using Rule = antlr4::ParserRuleContext;
using Terminal = antlr4::tree::TerminalNode;

/// The sign that may pair two arguments.
enum class Link { none, equals, colon };

Comparison comparison_of(std::size_t token_type) {
  static const std::map<std::size_t, Comparison> comparisons{{Parser::EQUAL, Comparison::equal},
                                                             {Parser::UNEQUAL, Comparison::unequal},
                                                             {Parser::LESS, Comparison::less},
                                                             {Parser::AT_MOST, Comparison::at_most},
                                                             {Parser::GREATER, Comparison::greater},
                                                             {Parser::AT_LEAST, Comparison::at_least},
                                                             {Parser::IN, Comparison::in}};
  return comparisons.at(token_type);
}

/// Puts x1, x2 and x3 in the place of x1..x3. They have no text of their own, so that no editor renames one of them.
void spell_out_ranges(Node& names) {
  constexpr std::size_t most_names = 1000;
  std::vector<Node> all;
  for (Node& part : names.children) {
    if (part.kind != NodeKind::range || part.is_paired) {
      all.push_back(std::move(part));
      continue;
    }
    const bool has_names = part[0].kind == NodeKind::name && part[1].kind == NodeKind::name;
    auto range = has_names ? names_between(part[0].text, part[1].text, most_names) : std::nullopt;
    if (!range) throw ScriptError(part.span, "this is no range of names", "write it as in x1..x3 or a..d");
    range->insert(range->begin(), part[0].text);
    if (part[1].text != part[0].text) range->push_back(part[1].text);
    if (all.size() + range->size() > most_names)
      throw limit_error(part.span, "a ring has at most " + std::to_string(most_names) + " variables");
    for (const std::string& name : *range)
      all.push_back({.kind = NodeKind::name, .span = {part.span.begin, part.span.begin}, .text = name});
  }
  names.children = std::move(all);
}

class TreeBuilder {
 public:
  TreeBuilder(const Source& source, const Abridged& text) : source_(source), tokens_(text.tokens), gaps_(text.gaps) {}

  Node statement(Parser::StatementContext* rule) {
    if (auto* plain = dynamic_cast<Parser::PlainStatementContext*>(rule)) return assignment_or_value(plain);
    if (auto* ring = dynamic_cast<Parser::RingStatementContext*>(rule))
      return outside_functions(declaration(ring), "ring");
    if (auto* branch = dynamic_cast<Parser::IfStatementContext*>(rule))
      return with_parts(NodeKind::conditional, branch);
    if (auto* loop = dynamic_cast<Parser::ForStatementContext*>(rule)) return with_parts(NodeKind::for_loop, loop);
    if (auto* loop = dynamic_cast<Parser::WhileStatementContext*>(rule)) return with_parts(NodeKind::while_loop, loop);
    if (auto* check = dynamic_cast<Parser::AssertStatementContext*>(rule))
      return with_parts(NodeKind::assertion, check);
    if (auto* function = dynamic_cast<Parser::FunctionStatementContext*>(rule)) return definition(function);
    if (auto* load = dynamic_cast<Parser::ImportStatementContext*>(rule)) {
      return outside_functions(make_node(NodeKind::import, span(rule), leaf(NodeKind::text, load->TEXT())), "import");
    }
    if (dynamic_cast<Parser::ReturnStatementContext*>(rule) != nullptr) {
      if (!in_function_) throw ScriptError(span(rule), "'return' stands only inside a function");
      return with_parts(NodeKind::return_value, rule);
    }
    Node node = with_parts(NodeKind::print, rule);
    if (node[0].kind == NodeKind::group) node.children = std::vector(std::move(node.children.front().children));
    return node;
  }

 private:
  Span span(const Rule* rule) const {
    return tokens_[rule->start->getTokenIndex()].span.through(tokens_[rule->stop->getTokenIndex()].span);
  }
  std::string text(const Token& token) const { return std::string(source_.text(token.span)); }
  Node leaf(NodeKind kind, Terminal* terminal) const {
    return leaf_of(source_, kind, tokens_[terminal->getSymbol()->getTokenIndex()]);
  }

  /// A node whose children are the rule's names, expressions and blocks, in order.
  Node with_parts(NodeKind kind, Rule* rule) {
    Node node = make_node(kind, span(rule));
    for (auto* child : rule->children) {
      if (auto* value = dynamic_cast<Parser::ExpressionContext*>(child)) node.children.push_back(expression(value));
      if (auto* body = dynamic_cast<Parser::BlockContext*>(child)) node.children.push_back(block(body, node.span));
      auto* terminal = dynamic_cast<Terminal*>(child);
      if (terminal != nullptr && terminal->getSymbol()->getType() == Parser::NAME)
        node.children.push_back(leaf(NodeKind::name, terminal));
    }
    return node;
  }

  Node block(Parser::BlockContext* rule, Span whole) {
    Node node = make_node(NodeKind::block, whole);
    for (auto* part : rule->statement()) {
      node.children.push_back(statement(part));
      if (node.size() > 1) refuse_broken_sum(source_, node[node.size() - 2], node.children.back());
    }
    return node;
  }

  Node outside_functions(Node node, const std::string& word) const {
    if (in_function_) throw ScriptError(node.span, "'" + word + "' cannot stand inside a function");
    return node;
  }

  Node declaration(Parser::RingStatementContext* rule) {
    const auto names = rule->NAME();
    Node field = leaf(NodeKind::group, names.front());
    Node variables = make_node(NodeKind::group, span(rule));
    Node adjoined = variables;
    for (auto* arguments : rule->arguments())
      add_arguments(field.text == "GF" && field.size() == 0 ? field : adjoined, arguments, Link::colon);
    Node options = variables;
    for (std::size_t i = 1; i < names.size(); ++i) options.children.push_back(leaf(NodeKind::label, names[i]));
    for (auto* part : rule->names()) {
      variables.children.push_back(part->DOTS() == nullptr ? leaf(NodeKind::name, part->NAME(0))
                                                           : with_parts(NodeKind::range, part));
    }
    spell_out_ranges(variables);
    spell_out_ranges(adjoined);
    return make_node(NodeKind::ring, span(rule), std::move(field), std::move(variables), std::move(options),
                     std::move(adjoined));
  }

  Node definition(Parser::FunctionStatementContext* rule) {
    Node head = outside_functions(make_node(NodeKind::call, span(rule)), "function");
    for (Terminal* name : rule->NAME()) head.children.push_back(leaf(NodeKind::name, name));
    in_function_ = true;
    Node body = block(rule->block(), head.span);
    in_function_ = false;
    return function(span(rule), head, std::move(body));
  }

  static Node function(Span whole, const Node& head, Node body) {
    Node parameters = make_node(NodeKind::group, head.span);
    for (std::size_t i = 1; i < head.size(); ++i) {
      if (head[i].kind != NodeKind::name) throw ScriptError(head[i].span, "a parameter must be a name");
      if (std::ranges::count(parameters.children, head[i].text, &Node::text) > 0)
        throw ScriptError(head[i].span, "the parameter '" + head[i].text + "' is named twice");
      parameters.children.push_back(head[i]);
    }
    return make_node(NodeKind::function, whole, head[0], std::move(parameters), std::move(body));
  }

  Node assignment_or_value(Parser::PlainStatementContext* rule) {
    if (rule->ASSIGN() == nullptr) return with_parts(NodeKind::shown, rule);
    Node node = with_parts(NodeKind::assignment, rule);
    const Node& target = node[0];
    if (target.kind == NodeKind::call) {
      const Span value = node[1].span;
      Node body =
          make_node(NodeKind::block, value, make_node(NodeKind::return_value, value, std::move(node.children[1])));
      return outside_functions(function(node.span, target, std::move(body)), "function");
    }
    if (target.kind == NodeKind::name || (target.kind == NodeKind::index && target[0].kind == NodeKind::name))
      return node;
    throw ScriptError(target.span, "only a name or an entry can be assigned to", "to compare, write '=='");
  }

  Node expression(Parser::ExpressionContext* rule) const {
    return chain<Parser::ConjunctionContext>(NodeKind::logical_or, rule, [&](auto* conjunction) {
      return chain<Parser::ComparisonContext>(NodeKind::logical_and, conjunction,
                                              [&](auto* part) { return comparison(part); });
    });
  }

  /// `a = b` and `a: b` become two arguments, of which the second is paired.
  void add_arguments(Node& parent, Parser::ArgumentsContext* rule, Link allowed = Link::none) const {
    if (rule == nullptr) return;
    for (auto* argument : rule->argument()) {
      parent.children.push_back(expression(argument->expression(0)));
      if (argument->link == nullptr) continue;
      const Token& link = tokens_[argument->link->getTokenIndex()];
      if (allowed != (link.type == Parser::ASSIGN ? Link::equals : Link::colon)) {
        throw ScriptError(link.span, "unexpected '" + text(link) + "'",
                          link.type == Parser::ASSIGN ? "to compare, write '=='" : "");
      }
      parent.children.push_back(expression(argument->expression(1)));
      parent.children.back().is_paired = true;
    }
  }

  /// For rules `part (operator part)*`. It walks the children itself, as the generated accessors are slow on long sums.
  template <class Part, class Build>
  Node chain(NodeKind kind, Rule* rule, const Build& build) const {
    const auto part = [&](std::size_t i) { return static_cast<Part*>(rule->children[i]); };
    if (rule->children.size() == 1) return build(part(0));
    Node node = make_node(kind, span(rule));
    node.children.reserve(rule->children.size() / 2 + 1);
    for (std::size_t i = 0; i < rule->children.size(); i += 2) {
      if (const auto gap = i > 0 ? gaps_.find(part(i)->start->getTokenIndex() - 1) : gaps_.end(); gap != gaps_.end())
        add_terms(node, source_, gap->second);
      node.children.push_back(build(part(i)));
      if (i > 0) node.children.back().operation = operator_of(tokens_[part(i)->start->getTokenIndex() - 1]);
    }
    return node;
  }

  Node comparison(Parser::ComparisonContext* rule) const {
    Node node = operand(rule->operand(0));
    if (rule->relation != nullptr) {
      node = make_node(NodeKind::comparison, span(rule), std::move(node), operand(rule->operand(1)));
      node.text = text(tokens_[rule->relation->getTokenIndex()]);
      node.comparison = comparison_of(rule->relation->getType());
    }
    if (rule->NOT().size() % 2 == 1) return make_node(NodeKind::logical_not, span(rule), std::move(node));
    return node;
  }

  Node operand(Parser::OperandContext* rule) const {
    Node node = rule->command() != nullptr ? command(rule->command()) : sum(rule->sum(0));
    if (rule->DOTS() != nullptr) node = make_node(NodeKind::range, span(rule), std::move(node), sum(rule->sum(1)));
    if (rule->EXPLAIN() != nullptr) return make_node(NodeKind::explain, span(rule), std::move(node));
    return node;
  }

  Node command(Parser::CommandContext* rule) const {
    Node node = make_node(NodeKind::command, span(rule));
    node.text = text(tokens_[rule->verb->getTokenIndex()]);
    if (rule->WRT() != nullptr) node.text += " wrt";
    if (rule->TO() != nullptr) node.text += " to";
    std::multiset<std::string> words;
    for (Terminal* word : rule->NAME()) words.insert(leaf(NodeKind::label, word).text);
    for (const std::string& word : words) node.text += " " + word;
    for (auto* part : rule->sum()) node.children.push_back(sum(part));
    return node;
  }

  Node sum(Parser::SumContext* rule) const {
    return chain<Parser::ProductContext>(NodeKind::sum, rule, [&](auto* product) {
      return chain<Parser::PowerContext>(NodeKind::product, product, [&](auto* part) { return power(part); });
    });
  }

  Node power(Parser::PowerContext* rule) const {
    constexpr std::size_t most_suffixes = 100;
    const Token* token = &tokens_[rule->start->getTokenIndex()];
    std::size_t next = 0;
    bool negative = false;
    for (; token->type == Parser::PLUS || token->type == Parser::MINUS; ++token, ++next) {
      negative = negative != (token->type == Parser::MINUS);
    }
    Node node = atom(*token, rule);
    const std::size_t count = rule->children.size();
    if (count - next > most_suffixes)
      throw limit_error(span(rule),
                        "a value takes at most " + std::to_string(most_suffixes) + " indices, fields and transposes");
    const bool raised = count > next + 2 && rule->power() != nullptr;
    while (++next < (raised ? count - 2 : count)) {
      node = suffix(std::move(node), static_cast<Parser::SuffixContext*>(rule->children[next]));
    }
    if (raised)
      node = make_node(NodeKind::power, token->span.through(span(rule)), std::move(node), power(rule->power()));
    if (negative) return make_node(NodeKind::negation, span(rule), std::move(node));
    return node;
  }

  Node atom(const Token& token, Parser::PowerContext* rule) const {
    if (token.type == Parser::NUMBER) return leaf_of(source_, NodeKind::number, token);
    if (token.type == Parser::NAME) return leaf_of(source_, NodeKind::name, token);
    if (token.type == Parser::TEXT) return leaf_of(source_, NodeKind::text, token);
    if (token.type == Parser::LPAREN) return group(rule->group());
    return token.type == Parser::LBRACKET ? matrix(rule->matrix()) : braces(rule->braces());
  }

  Node group(Parser::GroupContext* rule) const {
    Node inside = make_node(NodeKind::group, span(rule));
    add_arguments(inside, rule->arguments());
    if (inside.size() == 1) {
      inside.children.front().is_bracketed = true;
      return std::move(inside.children.front());
    }
    const std::size_t first = rule->start->getTokenIndex();
    const std::size_t after = rule->stop->getTokenIndex() + 1;
    const bool ends_statement = after == tokens_.size() || tokens_[after].type == Parser::SEMICOLON ||
                                tokens_[after].token_class == TokenClass::keyword;
    if (first > 0 && tokens_[first - 1].type == Parser::PRINT && ends_statement) return inside;
    throw ScriptError(inside.span, "round brackets hold one value",
                      "write a list as {a, b}, a row as [a, b] and an ideal as ideal(a, b)");
  }

  Node matrix(Parser::MatrixContext* rule) const {
    Node node = make_node(NodeKind::matrix, span(rule));
    for (auto* row : rule->row()) {
      Node& entries = node.children.emplace_back(make_node(NodeKind::row, span(row)));
      for (auto* entry : row->expression()) {
        if (const auto gap = gaps_.find(entry->start->getTokenIndex()); gap != gaps_.end())
          add_entries(entries, source_, gap->second);
        entries.children.push_back(expression(entry));
      }
    }
    const auto is_row = [](const Node& entry) { return entry.kind == NodeKind::matrix && entry.size() == 1; };
    if (node.size() != 1 || !std::ranges::all_of(node[0].children, is_row)) return node;
    Node by_rows = make_node(NodeKind::matrix, node.span);
    for (Node& inner : node.children.front().children) by_rows.children.push_back(std::move(inner.children.front()));
    return by_rows;
  }

  Node braces(Parser::BracesContext* rule) const {
    Node node = make_node(NodeKind::list, span(rule));
    add_arguments(node, rule->arguments(), Link::colon);
    const bool has_labels = std::ranges::any_of(node.children, &Node::is_paired);
    if (rule->FOR() != nullptr) {
      if (node.size() != 1) throw ScriptError(node.span, "a list with 'for' has one expression before it");
      Node loop = make_node(NodeKind::comprehension, node.span, leaf(NodeKind::name, rule->NAME()),
                            expression(rule->expression(0)), std::move(node.children.front()));
      if (rule->IF() != nullptr) loop.children.push_back(expression(rule->expression(1)));
      return loop;
    }
    for (std::size_t i = 0; has_labels && i < node.size(); i += 2) {
      if (node[i].kind != NodeKind::name || i + 1 == node.size() || !node[i + 1].is_paired) {
        throw ScriptError(node[i].span, "each field of a record is written 'name: value'");
      }
      node.children[i].kind = NodeKind::label;
      node.kind = NodeKind::record;
    }
    return node;
  }

  Node suffix(Node operand, Parser::SuffixContext* rule) const {
    const Span whole = operand.span.through(span(rule));
    if (rule->PRIME() != nullptr) return make_node(NodeKind::transpose, whole, std::move(operand));
    if (rule->SUPERSCRIPT() != nullptr) {
      const Node exponent{
          .kind = NodeKind::number, .span = span(rule), .text = plain_exponent(source_.text(span(rule)))};
      return make_node(NodeKind::power, whole, std::move(operand), exponent);
    }
    if (rule->DOT() != nullptr)
      return make_node(NodeKind::field, whole, std::move(operand), leaf(NodeKind::label, rule->NAME()));
    if (rule->LBRACKET() != nullptr) {
      Node node = make_node(NodeKind::index, whole, std::move(operand));
      for (auto* part : rule->index()) node.children.push_back(index(part));
      return node;
    }
    if (operand.kind != NodeKind::name || operand.is_bracketed)
      throw ScriptError(span(rule), "expected an operator before '('", "write '*' to multiply");
    const bool takes_equations = operand.text == "subs" || operand.text == "series";
    Node node = make_node(NodeKind::call, whole, std::move(operand));
    add_arguments(node, rule->arguments(), takes_equations ? Link::equals : Link::none);
    return node;
  }

  Node index(Parser::IndexContext* rule) const {
    if (rule->expression().empty()) return make_node(NodeKind::all, span(rule));
    if (rule->COLON() == nullptr) return expression(rule->expression(0));
    return make_node(NodeKind::range, span(rule), expression(rule->expression(0)), expression(rule->expression(1)));
  }

  const Source& source_;
  const std::vector<Token>& tokens_;
  const decltype(Abridged::gaps)& gaps_;
  bool in_function_ = false;
};

}  // namespace

Node leaf_of(const Source& source, NodeKind kind, const Token& token) {
  const std::string_view text = source.text(token.span);
  const auto spell = kind == NodeKind::text ? unquoted : plain_name;
  return {.kind = kind, .span = token.span, .text = kind == NodeKind::number ? plain_number(text) : spell(text)};
}

Node build_tree(const Source& source, const Abridged& text, Parser::StatementContext& statement) {
  return TreeBuilder(source, text).statement(&statement);
}

void refuse_broken_sum(const Source& source, const Node& before, const Node& statement) {
  if (statement.kind != NodeKind::shown) return;
  const std::string_view text = source.text(statement.span);
  const std::uint32_t start = statement.span.begin;
  if (!text.starts_with('+') && !text.starts_with('-') && !text.starts_with("−") && !text.starts_with("–")) return;
  if (source.line_of(start) != source.line_of(before.span.end) + 1) return;
  const bool is_spaced = text.find(' ') == (is_ascii(text.front()) ? 1U : 3U);
  if (text.starts_with('+') || is_spaced || source.column_of(start) > source.column_of(before.span.begin)) {
    throw ScriptError(statement.span, "this line starts with a sign, but the statement before it has ended",
                      "to go on with a sum, end the line before with the sign");
  }
}

}  // namespace polymat
