#pragma once

// What is known of a value without running the script, and the rules that carry it through operations.

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "signature/problems.hpp"

namespace polymat {

struct Type;

/// The fields of a record or a result. Copies share them, since each use of a name copies its type.
class FieldTypes {
 public:
  /// Only before the first copy.
  void add(const std::string& name, const Type& type);

  /// In the order in which they were added.
  const std::vector<std::string>& names() const;
  const Type* find(const std::string& name) const;
  /// Whether one of them has fields itself.
  bool are_nested() const;
  bool operator==(const FieldTypes& other) const;

 private:
  struct Table;
  std::shared_ptr<Table> table_;
};

struct Type {
  enum class Kind {
    any,
    truth,
    verdict,
    text,
    number,
    polynomial,
    scalar,
    matrix,
    ideal,
    module,
    list,
    record,
    result,
    function
  };
  using Size = std::optional<std::size_t>;

  Kind kind = Kind::any;
  /// Of a matrix. `rows` is the length of a list too.
  Size rows = {};
  Size cols = {};
  std::optional<long> integer = {};
  FieldTypes fields = {};
  /// Of a function that a script defines.
  const Node* definition = nullptr;

  bool is_scalar() const { return kind == Kind::number || kind == Kind::polynomial || kind == Kind::scalar; }
  bool has_fields() const { return kind == Kind::record || kind == Kind::result; }
  /// As in "a 2x4 matrix", with ? for a size that is not known.
  std::string description() const;
  Operand at(Span span) const;
  bool operator==(const Type&) const = default;
};

/// What holds for both.
Type either(const Type& a, const Type& b);
/// Whether two sizes are known to differ.
inline bool differ(Type::Size a, Type::Size b) { return a && b && a != b; }

/// Nothing if the operands cannot fit.
std::optional<Type> type_of_arithmetic(Operator operation, const Type& a, const Type& b);

}  // namespace polymat
