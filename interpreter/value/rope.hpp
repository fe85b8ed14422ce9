#pragma once

// An immutable sequence of values in a balanced tree. A sequence that is cut from others, joined from them, or changed
// in one place shares all but a few nodes with them, so it takes logarithmic time and leaves them as they were.

#include <memory>
#include <vector>

#include "ring/ring.hpp"

namespace polymat {

class Value;
using List = std::vector<Value>;

/// What is known of some values without walking through them.
struct Summary {
  /// How many they are, with those inside them.
  std::size_t count = 0;
  /// How deep their lists and records nest.
  std::size_t depth = 0;
  std::size_t bytes_of_text = 0;
  /// That of the first polynomial.
  const Ring* ring = nullptr;
  bool mixes_rings = false;
  bool has_fractions = false;
  bool has_approximations = false;

  Summary& operator+=(const Summary& next);
};

Summary summary_of(const List& values);

class Rope {
 public:
  Rope() = default;
  explicit Rope(const List& values);

  std::size_t size() const;
  Summary summary() const;
  const Value& operator[](std::size_t i) const;
  List to_list() const;

  Rope replaced(std::size_t i, const Value& value) const;
  /// The values at begin, ..., end - 1.
  Rope slice(std::size_t begin, std::size_t end) const;
  Rope operator+(const Rope& next) const;
  Rope& operator+=(const Rope& next) { return *this = *this + next; }

 private:
  struct Subtree;

  static Rope leaf(List values);
  static Rope branch(const Rope& left, const Rope& right);
  /// The heights may differ by 2.
  static Rope balanced(const Rope& left, const Rope& right);
  static Rope built_from(const Value* values, std::size_t count);
  std::size_t height() const;
  const Rope& left() const;
  const Rope& right() const;
  void append_to(List& list) const;

  /// Null if it is empty.
  std::shared_ptr<const Subtree> tree_;
};

}  // namespace polymat
