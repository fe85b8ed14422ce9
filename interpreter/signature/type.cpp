#include "signature/type.hpp"

#include <algorithm>
#include <map>
#include <sstream>

namespace polymat {
namespace {

using Kind = Type::Kind;

std::optional<long> integer_arithmetic(char operation, std::optional<long> a, std::optional<long> b) {
  constexpr long bound = 1'000'000'000;
  if (!a || !b || std::abs(*a) > bound || std::abs(*b) > bound || operation == '/') return std::nullopt;
  if (operation == '*') return *a * *b;
  return operation == '+' ? *a + *b : *a - *b;
}

Type scalar_arithmetic(char operation, const Type& a, const Type& b) {
  if (a.kind == Kind::number && b.kind == Kind::number) {
    return {.kind = Kind::number, .integer = integer_arithmetic(operation, a.integer, b.integer)};
  }
  const bool may_be_fraction =
      a.kind == Kind::scalar || b.kind == Kind::scalar || (operation == '/' && b.kind != Kind::number);
  return {may_be_fraction ? Kind::scalar : Kind::polynomial};
}

std::optional<Type> matrix_arithmetic(char operation, const Type& a, const Type& b) {
  if (operation == '*' && !differ(a.cols, b.rows)) return Type{Kind::matrix, a.rows, b.cols};
  if (operation == '*' || operation == '/' || differ(a.rows, b.rows) || differ(a.cols, b.cols)) return std::nullopt;
  return Type{Kind::matrix, a.rows ? a.rows : b.rows, a.cols ? a.cols : b.cols};
}

Type::Size size_from(char code, const std::vector<Type>& arguments) {
  const std::size_t place = code == 'b' ? 1 : 0;
  if (code == '?' || place >= arguments.size()) return std::nullopt;
  const Type& argument = arguments[place];
  if (code == 'r' || code == 'c') {
    if (argument.kind != Kind::matrix) return std::nullopt;
    return code == 'r' ? argument.rows : argument.cols;
  }
  if (!argument.integer || *argument.integer < 0) return std::nullopt;
  return static_cast<std::size_t>(*argument.integer);
}

Type matrix_from(const std::string& codes, const std::vector<Type>& arguments) {
  return {Kind::matrix, size_from(codes[0], arguments), size_from(codes[1], arguments)};
}

Type diagonal_from(const std::vector<Type>& blocks) {
  std::size_t rows = 0;
  std::size_t cols = 0;
  for (const Type& block : blocks) {
    if (!block.is_scalar() && !(block.kind == Kind::matrix && block.rows && block.cols)) return {Kind::matrix};
    rows += block.rows.value_or(1);
    cols += block.cols.value_or(1);
  }
  return {Kind::matrix, rows, cols};
}

}  // namespace

struct FieldTypes::Table {
  std::vector<std::string> names;
  std::map<std::string, Type> types;
  bool is_nested = false;
  bool operator==(const Table&) const = default;
};

void FieldTypes::add(const std::string& name, const Type& type) {
  if (!table_) table_ = std::make_shared<Table>();
  if (table_->types.emplace(name, type).second) table_->names.push_back(name);
  table_->is_nested = table_->is_nested || type.has_fields();
}

const std::vector<std::string>& FieldTypes::names() const {
  static const std::vector<std::string> none;
  return table_ ? table_->names : none;
}

const Type* FieldTypes::find(const std::string& name) const {
  return table_ && table_->types.contains(name) ? &table_->types.at(name) : nullptr;
}

bool FieldTypes::are_nested() const { return table_ && table_->is_nested; }

bool FieldTypes::operator==(const FieldTypes& other) const {
  return table_ == other.table_ || (table_ && other.table_ && *table_ == *other.table_);
}

std::string Type::description() const {
  static const std::map<Kind, const char*> words{
      {Kind::any, "a value"},     {Kind::truth, "a truth value"}, {Kind::verdict, "a verdict"},
      {Kind::text, "a text"},     {Kind::number, "a number"},     {Kind::polynomial, "a polynomial"},
      {Kind::scalar, "a scalar"}, {Kind::matrix, "a matrix"},     {Kind::ideal, "an ideal"},
      {Kind::module, "a module"}, {Kind::list, "a list"},         {Kind::record, "a record"},
      {Kind::result, "a result"}, {Kind::function, "a function"}};
  if (kind != Kind::matrix || (!rows && !cols)) return words.at(kind);
  const auto text = [](Size size) { return size ? std::to_string(*size) : "?"; };
  return "a " + text(rows) + "x" + text(cols) + " matrix";
}

Operand Type::at(Span span) const {
  Operand operand{span, description()};
  if (kind == Kind::matrix && rows && cols) operand.shape = Shape{*rows, *cols};
  return operand;
}

Type either(const Type& a, const Type& b) {
  if (a == b) return a;
  if (a.is_scalar() && b.is_scalar()) return {a.kind == b.kind ? a.kind : Kind::scalar};
  if (a.kind != b.kind || a.has_fields()) return {};
  return {a.kind, a.rows == b.rows ? a.rows : std::nullopt, a.cols == b.cols ? a.cols : std::nullopt};
}

std::optional<Type> type_of_arithmetic(char operation, const Type& a, const Type& b) {
  const auto either_is = [&](Kind kind) { return a.kind == kind || b.kind == kind; };
  if (either_is(Kind::any) || either_is(Kind::ideal) || either_is(Kind::module)) return Type{};
  if (a.is_scalar() && b.is_scalar()) return scalar_arithmetic(operation, a, b);
  if (a.kind == Kind::matrix && b.kind == Kind::matrix) return matrix_arithmetic(operation, a, b);
  if (a.kind == Kind::matrix && b.is_scalar() && (operation == '*' || operation == '/')) return a;
  if (a.is_scalar() && b.kind == Kind::matrix && operation == '*') return b;
  if (operation == '+' && a.kind == b.kind && (a.kind == Kind::text || a.kind == Kind::list)) return Type{a.kind};
  return std::nullopt;
}

std::optional<std::string> unmet_by(const Parameter& parameter, const Type& argument) {
  const std::string& wanted = parameter.kind;
  const Kind given = argument.kind;
  if (given == Kind::any || wanted == "any") return std::nullopt;
  if (wanted == "matrix" || wanted == "square") {
    if (given != Kind::matrix) return "a matrix";
    if (wanted == "square" && differ(argument.rows, argument.cols)) return "a square matrix";
  } else if (wanted == "text" || wanted == "list") {
    if (given != (wanted == "text" ? Kind::text : Kind::list)) return "a " + wanted;
  } else if (wanted == "module") {
    const bool spans = given == Kind::matrix || given == Kind::module || given == Kind::ideal || given == Kind::list;
    if (!spans && !argument.is_scalar()) return "a matrix, a module or an ideal";
  } else if (!argument.is_scalar() || (wanted == "variable" && given == Kind::number)) {
    return (wanted == "integer" ? "an " : "a ") + wanted;
  }
  return std::nullopt;
}

Type type_of_result(const Builtin& builtin, const std::vector<Type>& arguments) {
  static const std::map<std::string, Kind> kinds{
      {"truth", Kind::truth},   {"verdict", Kind::verdict}, {"text", Kind::text},     {"integer", Kind::number},
      {"scalar", Kind::scalar}, {"ideal", Kind::ideal},     {"module", Kind::module}, {"list", Kind::list},
      {"record", Kind::record}, {"result", Kind::result}};
  std::istringstream words(builtin.yields);
  if (words.str() == "factored" && arguments.front().is_scalar()) words.str("record unit primes exponents");
  if (words.str() == "factored" && arguments.front().kind == Kind::matrix)
    words.str("result G=rr F1=rc det factors prime");
  std::string word;
  words >> word;
  if (word == "diagonal") return diagonal_from(arguments);
  if (word == "matrix" && words >> word) return matrix_from(word, arguments);
  Type type{kinds.contains(word) ? kinds.at(word) : Kind::any};
  if (type.kind == Kind::number && words >> word) {
    if (const auto size = size_from(word[0], arguments)) type.integer = static_cast<long>(*size);
  }
  if (type.kind == Kind::result) {
    for (const auto& [name, kind] : {std::pair("verdict", Kind::verdict),
                                     {"claim", Kind::text},
                                     {"reason", Kind::text},
                                     {"witness", Kind::any},
                                     {"assumes", Kind::list}})
      type.fields.add(name, {kind});
  }
  while (words >> word) {
    const std::size_t equals = word.find('=');
    type.fields.add(word.substr(0, equals),
                    equals == std::string::npos ? Type{} : matrix_from(word.substr(equals + 1), arguments));
  }
  return type;
}

}  // namespace polymat
