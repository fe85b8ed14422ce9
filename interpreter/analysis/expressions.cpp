#include <algorithm>
#include <utility>

#include "analysis/checker.hpp"
#include "analysis/shared_rules.hpp"

namespace polymat {
namespace {

using Kind = Type::Kind;

Type range_from(const Type& first, const Type& last) {
  const auto difference = type_of_arithmetic(Operator::minus, last, first);
  if (!difference || !difference->integer) return {Kind::list};
  return {Kind::list, static_cast<std::size_t>(std::max(*difference->integer + 1, 0L))};
}

Type without_inner_fields(const Type& record) {
  Type flat{record.kind};
  for (const std::string& name : record.fields.names()) {
    const Type& inner = *record.fields.find(name);
    flat.fields.add(name, inner.has_fields() ? Type{} : inner);
  }
  return flat;
}

bool may_be_algebraic(const Type& type) {
  return type.kind == Kind::any || type.kind == Kind::matrix || type.is_scalar();
}

}  // namespace

Type Checker::expression(const Node& node) {
  try {
    for (const Node& factor : node.children) {
      const Node* divisor = factor.operation == Operator::over ? bare_divisor(factor) : nullptr;
      if (divisor != nullptr && is_implied_product(*divisor)) report(ambiguous_divisor(factor.span));
    }
    if (is_implied_product(node)) return implied_product(node);
  } catch (const ScriptError& error) {
    return report(error.diagnostic());
  }
  switch (node.kind) {
    case NodeKind::number:
      if (auto problem = ambiguous_power_of_ten(node.span, node.text,
                                                [&](const std::string& word) { return find(word) != nullptr; }))
        return report(*problem);
      return {.kind = Kind::number, .integer = small_integer(node)};
    case NodeKind::text:
      return {Kind::text};
    case NodeKind::name:
      return name(node);
    case NodeKind::sum:
    case NodeKind::product:
      return chain(node);
    case NodeKind::power:
      return power(node);
    case NodeKind::negation: {
      const Type operand = expression(node[0]);
      if (auto negated = type_of_arithmetic(Operator::times, {.kind = Kind::number, .integer = -1}, operand))
        return *negated;
      return report(wrong_kind(operand.at(node[0].span), "a scalar or a matrix"));
    }
    case NodeKind::transpose: {
      const Type operand = expect(node[0], Kind::matrix, "a matrix");
      return {operand.kind, operand.cols, operand.rows};
    }
    case NodeKind::logical_not:
    case NodeKind::logical_and:
    case NodeKind::logical_or:
      for (const Node& operand : node.children) expect(operand, Kind::truth, "true or false");
      return {Kind::truth};
    case NodeKind::comparison:
      all(node, 0);
      return {Kind::truth};
    case NodeKind::range: {
      const std::vector<Type> ends = all(node, 0);
      return range_from(ends[0], ends[1]);
    }
    case NodeKind::call:
      return call(node);
    case NodeKind::command:
      try {
        const Builtin& command = command_of(node);
        const auto verb = static_cast<std::uint32_t>(std::min(node.text.find(' '), node.text.size()));
        note({node.span.begin, node.span.begin + verb}, entry_of(command));
        return builtin(command, node, 0);
      } catch (const ScriptError& error) {
        all(node, 0);
        return report(error.diagnostic());
      }
    case NodeKind::explain:
      return expression(node[0]);
    case NodeKind::index:
      return index(node);
    case NodeKind::field:
      return field(node);
    case NodeKind::matrix:
      return matrix(node);
    case NodeKind::list:
      return {Kind::list, all(node, 0).size()};
    case NodeKind::record:
      return record(node);
    case NodeKind::comprehension:
      return comprehension(node);
    default:
      return {};
  }
}

std::vector<Type> Checker::all(const Node& parent, std::size_t first) {
  std::vector<Type> types;
  for (std::size_t i = first; i < parent.size(); ++i) types.push_back(expression(parent[i]));
  return types;
}

Type Checker::expect(const Node& node, Kind kind, const std::string& wanted) {
  Type type = expression(node);
  if (type.kind == kind || type.kind == Kind::any) return type;
  if (kind == Kind::truth) return report(no_truth_value(type.at(node.span), type.kind == Kind::verdict));
  return report(wrong_kind(type.at(node.span), wanted));
}

Type Checker::name(const Node& node) {
  if (const Known* known = find(node.text)) {
    note(node, *known);
    return known->type;
  }
  if (const LibraryEntry* entry = find_entry(node.text)) {
    note(node.span, *entry);
    return entry->is_constant() ? entry->builtin->yields.type_for({}) : Type{Kind::function};
  }
  if (names_are_open_) return {};
  if (looks_like_variable(node.text) && (!variables_ || in_function_)) {
    // A function may be called under any ring, and a branch that is not taken makes no variable.
    const bool was_in_function = std::exchange(in_function_, false);
    const Known known{symbol_for(node, Symbol::Role::variable, node.span),
                      {was_in_function ? Kind::any : Kind::polynomial}};
    in_function_ = was_in_function;
    note(node, known);
    if (uncertain_ == 0) declare_variable(node.text, known);
    return known.type;
  }
  return report(unknown_name(node, similar_to(node.text), variables_ ? &*variables_ : nullptr));
}

bool Checker::is_implied_product(const Node& node) const {
  const bool is_call = node.kind == NodeKind::call && may_be_product(*source_, node);
  if (!is_call && node.kind != NodeKind::name) return false;
  const Node& word = is_call ? node[0] : node;
  const Known* known = find(word.text);
  if (known != nullptr) return is_call && is_variable(known) && find_entry(word.text) == nullptr;
  if (names_are_open_ || find_entry(word.text) != nullptr) return false;
  if (!variables_ && looks_like_variable(word.text)) return is_call;
  return !glued_variables(word, variables_ ? &*variables_ : nullptr).empty();
}

Type Checker::implied_product(const Node& node) {
  const Node& word = node.kind == NodeKind::call ? node[0] : node;
  if (node.kind == NodeKind::call) expression(node[1]);
  if (find(word.text) != nullptr || (!variables_ && looks_like_variable(word.text))) {
    if (!in_function_ && !global_symbols_.contains({word.text, true}))
      return report(unknown_function(word, similar_to(word.text)));
    name(word);
    return {Kind::scalar};
  }
  Span part{word.span.begin, word.span.begin};
  for (const std::string& variable : glued_variables(word, variables_ ? &*variables_ : nullptr)) {
    // Its spelling may be longer or shorter than its name, as z_{1} and α are.
    part = {part.end, word.span.end};
    while (part.end > part.begin &&
           (continues_character(source_->text()[part.end]) || plain_name(source_->text(part)) != variable))
      --part.end;
    name({.kind = NodeKind::name, .span = part, .text = variable});
  }
  return {Kind::scalar};
}

Type Checker::chain(const Node& node) {
  Type result = expression(node[0]);
  for (std::size_t i = 1; i < node.size(); ++i) {
    const Type operand = expression(node[i]);
    const auto next = type_of_arithmetic(node[i].operation, result, operand);
    result =
        next ? *next
             : report(operands_do_not_fit(*source_, node[i].operation,
                                          result.at(node[0].span.through(node[i - 1].span)), operand.at(node[i].span)));
  }
  return result;
}

Type Checker::power(const Node& node) {
  Type base = expression(node[0]);
  const Type exponent = expression(node[1]);
  if (const auto wanted = unmet_by(Takes::integer, exponent)) report(wrong_kind(exponent.at(node[1].span), *wanted));
  if ((!may_be_algebraic(base) && base.kind != Kind::ideal) || differ(base.rows, base.cols)) {
    return report(wrong_kind(base.at(node[0].span), "a scalar or a square matrix"));
  }
  if (base.kind == Kind::polynomial && exponent.integer.value_or(-1) < 0) return {Kind::scalar};
  base.integer.reset();
  return base;
}

Type Checker::call(const Node& node) {
  const Node& callee = node[0];
  const Known* known = find(callee.text);
  const LibraryEntry* entry = find_entry(callee.text);
  const bool may_be_function =
      known != nullptr && (known->type.kind == Kind::function || known->type.kind == Kind::any);
  const Node* definition = nullptr;
  if (entry != nullptr && !may_be_function) {
    note(callee.span, *entry);
    if (entry->builtin != nullptr) return builtin(*entry->builtin, node, 1);
    definition = entry->definition;
  } else if (known != nullptr) {
    // A binding of unknown kind does not hide the library's function unless it is a function itself.
    if (entry != nullptr && known->type.kind == Kind::any &&
        result_.symbols[known->symbol].role == Symbol::Role::binding) {
      note(callee.span, *entry);
    } else {
      note(callee, *known);
    }
    definition = known->type.definition;
    if (!may_be_function) report(not_a_function(callee, known->type.description(), known->type.is_scalar()));
  } else if (!names_are_open_) {
    report(unknown_function(callee, similar_to(callee.text)));
  }
  const std::size_t given = all(node, 1).size();
  if (definition != nullptr) takes_as_many(signature_of(*definition), node, given);
  return {};
}

bool Checker::takes_as_many(const Signature& signature, const Node& call, std::size_t given) {
  try {
    signature.require_argument_count(call.span, given);
  } catch (const ScriptError& error) {
    report(error.diagnostic());
    return false;
  }
  return true;
}

Type Checker::builtin(const Builtin& called, const Node& node, std::size_t first_argument) {
  const std::vector<Type> arguments = all(node, first_argument);
  if (!takes_as_many(called, node, arguments.size())) return {};
  std::vector<Parameter> parameters = called.parameters;
  for (std::size_t i = parameters.size(); i-- > 0 && parameters.size() > arguments.size();) {
    if (parameters[i].given == Given::optionally) parameters.erase(parameters.begin() + static_cast<std::ptrdiff_t>(i));
  }
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (const auto wanted = unmet_by(parameters[std::min(i, parameters.size() - 1)].takes, arguments[i])) {
      report(wrong_kind(arguments[i].at(node[first_argument + i].span), *wanted));
    }
  }
  return called.yields.type_for(arguments);
}

Type Checker::matrix(const Node& node) {
  std::vector<std::vector<Shape>> shapes;
  bool is_known = true;
  for (const Node& row : node.children) {
    shapes.emplace_back();
    for (const Node& entry : row.children) {
      const Type block = expression(entry);
      if (!may_be_algebraic(block)) report(wrong_kind(block.at(entry.span), "a scalar or a matrix"));
      const auto shape = block.at(entry.span).shape;
      is_known = is_known && (shape || block.is_scalar());
      shapes.back().push_back(shape.value_or(Shape{1, 1}));
    }
  }
  if (!is_known) return {Kind::matrix};
  try {
    const Shape shape = literal_shape(node, shapes);
    return {Kind::matrix, shape.rows, shape.cols};
  } catch (const ScriptError& error) {
    report(error.diagnostic());
    return {Kind::matrix};
  }
}

/// A number for one index, and a list for several.
Type Checker::selection(const Node& node, Type::Size count, const std::string& noun) {
  if (node.kind == NodeKind::all) return {Kind::list, count};
  Type type = expression(node);
  if (type.integer && count && (*type.integer < 1 || static_cast<std::size_t>(*type.integer) > *count)) {
    report(index_out_of_range(node.span, *type.integer, *count, noun));
  }
  if (type.is_scalar()) return {Kind::number, 1};
  return type.kind == Kind::list ? type : Type{};
}

Type Checker::index(const Node& node) {
  const Type container = expression(node[0]);
  if (container.kind == Kind::matrix && node.size() == 3) {
    const Type rows = selection(node[1], container.rows, "row");
    const Type cols = selection(node[2], container.cols, "column");
    if (rows.kind == Kind::number && cols.kind == Kind::number) return {Kind::scalar};
    if (rows.kind == Kind::list || cols.kind == Kind::list) return {Kind::matrix, rows.rows, cols.rows};
    return {};
  }
  for (std::size_t i = 1; i < node.size(); ++i) {
    selection(node[i], container.kind == Kind::list ? container.rows : std::nullopt, "element");
  }
  if (const auto shape = container.at(node.span).shape;
      shape && (node.size() > 3 || (shape->rows != 1 && shape->cols != 1))) {
    return report(needs_two_indices(node.span, *shape));
  }
  if (container.kind == Kind::any || container.kind == Kind::matrix || container.kind == Kind::list) return {};
  return report(wrong_kind(container.at(node[0].span), "a matrix or a list"));
}

Type Checker::field(const Node& node) {
  const Type operand = expression(node[0]);
  if (operand.kind == Kind::any) return {};
  if (!operand.has_fields()) return report(wrong_kind(operand.at(node[0].span), "a result or a record"));
  const Type* type = operand.fields.find(node[1].text);
  if (type == nullptr) return report(unknown_field(node[1], operand.fields.names()));
  result_.occurrences.push_back({{source_, node[1].span}, {}, nullptr, *type});
  return *type;
}

Type Checker::record(const Node& node) {
  Type type{Kind::record};
  for (std::size_t i = 0; i < node.size(); i += 2) {
    const Type value = expression(node[i + 1]);
    // Records of records of ... would double in size with each line, and take that long to compare.
    type.fields.add(node[i].text, value.fields.are_nested() ? without_inner_fields(value) : value);
  }
  return type;
}

Type Checker::comprehension(const Node& node) {
  const Type list = expect(node[1], Kind::list, "a list");
  ++uncertain_;
  locals_.begin_trial();
  bind_local(node[0], Symbol::Role::parameter, node.span);
  expression(node[2]);
  if (node.size() == 4) expect(node[3], Kind::truth, "true or false");
  locals_.undo();
  --uncertain_;
  return {Kind::list, node.size() == 4 ? std::nullopt : list.rows};
}

}  // namespace polymat
