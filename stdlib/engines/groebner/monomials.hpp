#pragma once

// Monomials of a free module, packed so that comparing is comparing words and multiplying is adding them.

#include <cstdint>
#include <span>
#include <vector>

#include "matrix/module_monomial.hpp"

namespace polymat {

using Word = std::uint64_t;

ModuleMonomial lcm(const ModuleMonomial& a, const ModuleMonomial& b);

/// Monomials compare by the tier of their column, then by each block of variables under degrevlex, then by column.
/// A lower tier is larger, and so is a column further left.
class MonomialLayout {
 public:
  static constexpr unsigned long max_degree = 32767;

  /// A column's shift counts towards the degree in the first block.
  MonomialLayout(std::vector<std::vector<std::size_t>> blocks, std::vector<std::size_t> column_tiers,
                 std::vector<long> column_shifts = {});

  std::size_t columns() const { return column_tiers_.size(); }
  std::size_t variables() const { return fields_ - 2; }
  long degree(const ModuleMonomial& monomial) const { return monomial.degree() + column_shifts_[monomial.column]; }
  bool compares_degrees_first() const;

  std::size_t words() const { return words_; }
  void pack(const ModuleMonomial& monomial, Word* packed) const;
  void unpack(const Word* packed, ModuleMonomial& monomial) const;
  std::size_t column(const Word* packed) const { return max_degree - field(packed, fields_ - 1); }

  /// Positive if a is the larger.
  int compare(const Word* a, const Word* b) const {
    for (std::size_t i = 0; i < words_; ++i) {
      if (a[i] != b[i]) return a[i] > b[i] ? 1 : -1;
    }
    return 0;
  }
  /// `quotient` comes from `divide`, of two monomials in one column.
  void multiply(const Word* a, const Word* quotient, Word* product) const {
    Word all = 0;
    for (std::size_t i = 0; i < words_; ++i) all |= product[i] = a[i] + quotient[i];
    if ((all & overflow_bits) != 0) refuse_degree();
  }
  void divide(const Word* a, const Word* b, Word* quotient) const {
    for (std::size_t i = 0; i < words_; ++i) quotient[i] = a[i] - b[i];
  }

 private:
  static constexpr Word overflow_bits = 0x8000'8000'8000'8000U;
  static constexpr std::size_t fields_in_word = 4;

  [[noreturn]] static void refuse_degree();
  static unsigned bit_of(std::size_t index) { return 48 - 16 * static_cast<unsigned>(index % fields_in_word); }
  static unsigned long field(const Word* packed, std::size_t index) {
    return (packed[index / fields_in_word] >> bit_of(index)) & 0xFFFFU;
  }
  unsigned long shift_in_field(std::size_t index, std::size_t column) const {
    return index == 1 ? static_cast<unsigned long>(column_shifts_[column]) : 0;
  }

  std::vector<std::vector<std::size_t>> blocks_;
  std::vector<std::size_t> column_tiers_;
  std::vector<long> column_shifts_;
  std::size_t fields_ = 2;
  std::size_t words_ = 0;
};

}  // namespace polymat
