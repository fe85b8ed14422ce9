#pragma once

#include <string>
#include <vector>

#include "syntax/source.hpp"

namespace polymat {

/// Each comment lists the node's children.
enum class NodeKind : std::uint8_t {
  number,
  text,
  name,
  label,          // a word that refers to no binding
  sum,            // terms, each with its `operation`
  product,        // factors, each with its `operation`
  power,          // base, exponent
  negation,       // operand
  logical_not,    // operand
  logical_and,    // operands
  logical_or,     // operands
  comparison,     // left, right; it has a `comparison`, which `text` spells
  range,          // first, last
  all,            // the index `:`
  call,           // name, arguments
  command,        // operands; `text` is its name in the table of builtins
  explain,        // operand
  index,          // operand, indices
  field,          // operand, label
  transpose,      // operand
  matrix,         // rows
  row,            // entries
  list,           // elements
  record,         // label, value, label, value, ...
  comprehension,  // name, list, element, and perhaps a condition

  ring,          // four groups: GF's size, with the field's name as `text`; variables; options; what is adjoined
  group,         // a part of another node: labels, names or arguments
  import,        // text
  print,         // values
  assertion,     // condition, and perhaps a message
  assignment,    // name or index, value
  shown,         // an expression that stands alone
  conditional,   // condition, block, condition, block, ..., and perhaps a last block
  for_loop,      // name, list, block
  while_loop,    // condition, block
  function,      // name, group of parameters, block
  return_value,  // value
  block,         // statements
  invalid,       // what did not parse; the name that it would define, if any
};

enum class Operator : std::uint8_t { plus, minus, times, over };
enum class Comparison : std::uint8_t { equal, unequal, less, at_most, greater, at_least, in };

struct Node {
  NodeKind kind;
  /// What stands before this term of a sum, or this factor of a product.
  Operator operation = Operator::plus;
  /// Whether this argument is the b of `a = b` or `a: b`.
  bool is_paired = false;
  Comparison comparison = Comparison::equal;
  bool is_bracketed = false;
  Span span;
  std::string text = {};
  std::vector<Node> children = {};

  const Node& operator[](std::size_t i) const { return children[i]; }
  std::size_t size() const { return children.size(); }
};

template <class... Children>
Node make_node(NodeKind kind, Span span, Children... children) {
  Node node{.kind = kind, .span = span};
  node.children.reserve(sizeof...(children));
  (node.children.push_back(std::move(children)), ...);
  return node;
}

}  // namespace polymat
