#pragma once

#include <vector>

#include "engines/groebner/f4/macaulay_matrix.hpp"

namespace polymat::f4 {

/// Numbers packed monomials in the order in which they first appear.
class MonomialTable {
 public:
  explicit MonomialTable(std::size_t words) : words_(words), slots_(std::size_t{1} << bits_, empty) {}

  std::size_t size() const { return size_; }
  /// Valid until the next call of `intern`.
  const Word* operator[](Column index) const { return &monomials_[index * words_]; }

  Column intern(const Word* monomial) {
    Column& slot = slot_of(monomial);
    return slot != empty ? slot : add(monomial, slot);
  }

 private:
  static constexpr Column empty = ~Column{0};

  Column& slot_of(const Word* monomial) {
    Word hash = 0;
    for (std::size_t i = 0; i < words_; ++i) hash = (hash ^ (hash >> 29U) ^ monomial[i]) * 0x9E37'79B9'7F4A'7C15U;
    for (std::size_t place = hash >> (64 - bits_);; place = (place + 1) & (slots_.size() - 1)) {
      if (slots_[place] == empty) return slots_[place];
      const Word* other = (*this)[slots_[place]];
      Word difference = 0;
      for (std::size_t i = 0; i < words_; ++i) difference |= other[i] ^ monomial[i];
      if (difference == 0) return slots_[place];
    }
  }

  Column add(const Word* monomial, Column& slot) {
    slot = size_++;
    for (std::size_t i = 0; i < words_; ++i) monomials_.push_back(monomial[i]);
    if (3 * size() > slots_.size()) grow();
    return size_ - 1;
  }

  void grow() {
    bits_ += 2;
    slots_.assign(std::size_t{1} << bits_, empty);
    for (Column index = 0; index < size_; ++index) slot_of((*this)[index]) = index;
  }

  std::size_t words_;
  unsigned bits_ = 9;
  Column size_ = 0;
  std::vector<Column> slots_;
  std::vector<Word> monomials_;
};

}  // namespace polymat::f4
