#pragma once

// A builtin, and what it gives in terms of its arguments.

#include <optional>
#include <vector>

#include "signature/signature.hpp"
#include "signature/type.hpp"

namespace polymat {

/// Where a size comes from: the shape of the first argument, or the value of the first or the last.
enum class Extent { unknown, rows, cols, first_integer, last_integer };

struct Extents {
  Extent rows = Extent::unknown;
  Extent cols = Extent::unknown;
};

// For a first argument that is l x m.
constexpr Extents l_by_l{Extent::rows, Extent::rows};
constexpr Extents l_by_m{Extent::rows, Extent::cols};
constexpr Extents m_by_l{Extent::cols, Extent::rows};
constexpr Extents m_by_m{Extent::cols, Extent::cols};
constexpr Extents l_by_any{Extent::rows, Extent::unknown};
constexpr Extents any_by_l{Extent::unknown, Extent::rows};
constexpr Extents any_by_m{Extent::unknown, Extent::cols};
constexpr Extents any_size{};

/// Which further fields a `no` may have.
enum class Evidence { none, minors, lattices, common_divisors, diagonals, pairs, poles };

struct Yield {
  struct Field {
    const char* name;
    /// If it is a matrix.
    std::optional<Extents> size = {};
  };

  Type::Kind kind;
  /// Of a matrix.
  Extents size = {};
  /// Of an integer.
  Extent value = Extent::unknown;
  /// Of a record, or of a result beyond those that every result has.
  std::vector<Field> fields = {};
  Evidence evidence = Evidence::none;
  /// For a type that the members above cannot describe.
  Type (*rule)(const std::vector<Type>& arguments) = nullptr;

  Type type_for(const std::vector<Type>& arguments) const;
};

Type type_of_diagonal(const std::vector<Type>& blocks);
/// A result for a matrix, and a record for a scalar.
Type type_of_factorization(const std::vector<Type>& arguments);

namespace gives {

inline const Yield any{Type::Kind::any};
inline const Yield truth{Type::Kind::truth};
inline const Yield verdict{Type::Kind::verdict};
inline const Yield text{Type::Kind::text};
inline const Yield integer{Type::Kind::number};
inline const Yield scalar{Type::Kind::scalar};
inline const Yield ideal{Type::Kind::ideal};
inline const Yield module{Type::Kind::module};
inline const Yield list{Type::Kind::list};
inline const Yield diagonal{.kind = Type::Kind::matrix, .rule = type_of_diagonal};
inline const Yield factored{.kind = Type::Kind::result, .rule = type_of_factorization};
inline Yield matrix(Extents size) { return {Type::Kind::matrix, size}; }
inline Yield count(Extent value) { return {.kind = Type::Kind::number, .value = value}; }
inline Yield record(std::initializer_list<Yield::Field> fields) {
  return {.kind = Type::Kind::record, .fields = fields};
}
inline Yield result(std::initializer_list<Yield::Field> fields, Evidence evidence = Evidence::none) {
  return {.kind = Type::Kind::result, .fields = fields, .evidence = evidence};
}

}  // namespace gives

class Call;
class Value;

/// A row of the table in builtins/.
struct Builtin : Signature {
  Yield yields;
  const char* doc;
  /// A script that runs by itself.
  const char* example;
  Value (*run)(const Call&);
  /// Whether integer input would get another answer over the integers. A verdict says so in its reason instead.
  bool depends_on_units = false;
  /// Whether it reads or changes what a session keeps from call to call.
  bool is_stateful = false;

  bool has_verdict() const { return yields.kind == Type::Kind::result; }
};

}  // namespace polymat
