#include "signature/type.hpp"

#include <fmt/format.h>

#include <map>

namespace polymat {
namespace {

using Kind = Type::Kind;

std::optional<long> integer_arithmetic(Operator operation, std::optional<long> a, std::optional<long> b) {
  constexpr long bound = 1'000'000'000;
  if (!a || !b || std::abs(*a) > bound || std::abs(*b) > bound || operation == Operator::over) return std::nullopt;
  if (operation == Operator::times) return *a * *b;
  return operation == Operator::plus ? *a + *b : *a - *b;
}

Type scalar_arithmetic(Operator operation, const Type& a, const Type& b) {
  if (a.kind == Kind::number && b.kind == Kind::number) {
    return {.kind = Kind::number, .integer = integer_arithmetic(operation, a.integer, b.integer)};
  }
  const bool may_be_fraction =
      a.kind == Kind::scalar || b.kind == Kind::scalar || (operation == Operator::over && b.kind != Kind::number);
  return {may_be_fraction ? Kind::scalar : Kind::polynomial};
}

std::optional<Type> matrix_arithmetic(Operator operation, const Type& a, const Type& b) {
  if (operation == Operator::times && !differ(a.cols, b.rows)) return Type{Kind::matrix, a.rows, b.cols};
  if (operation == Operator::times || operation == Operator::over || differ(a.rows, b.rows) || differ(a.cols, b.cols))
    return std::nullopt;
  return Type{Kind::matrix, a.rows ? a.rows : b.rows, a.cols ? a.cols : b.cols};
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
  return table_ ? value_for(name, table_->types) : nullptr;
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
  return fmt::format("a {}x{} matrix", text(rows), text(cols));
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

std::optional<Type> type_of_arithmetic(Operator operation, const Type& a, const Type& b) {
  const auto either_is = [&](Kind kind) { return a.kind == kind || b.kind == kind; };
  if (either_is(Kind::any) || either_is(Kind::ideal) || either_is(Kind::module)) return Type{};
  if (a.is_scalar() && b.is_scalar()) return scalar_arithmetic(operation, a, b);
  const auto may_be_1x1 = [](const Type& A) {
    return A.kind == Kind::matrix && !differ(A.rows, 1) && !differ(A.cols, 1);
  };
  if (operation == Operator::over && may_be_1x1(b)) return type_of_arithmetic(operation, a, {Kind::scalar});
  if (a.kind == Kind::matrix && b.kind == Kind::matrix) return matrix_arithmetic(operation, a, b);
  if ((operation == Operator::plus || operation == Operator::minus) &&
      ((may_be_1x1(a) && b.is_scalar()) || (a.is_scalar() && may_be_1x1(b))))
    return Type{Kind::matrix, 1, 1};
  if (a.kind == Kind::matrix && b.is_scalar() && (operation == Operator::times || operation == Operator::over))
    return a;
  if (a.is_scalar() && b.kind == Kind::matrix && operation == Operator::times) return b;
  if (operation == Operator::plus && a.kind == b.kind && (a.kind == Kind::text || a.kind == Kind::list))
    return Type{a.kind};
  return std::nullopt;
}

}  // namespace polymat
