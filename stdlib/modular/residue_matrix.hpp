#pragma once

// Dense matrices over GF(p)[x], and their product in time nearly linear in the degree.

#include "modular/word_arrays.hpp"

namespace polymat {

/// The constant matrices that multiply 1, x, ..., x^(length - 1), one after the other and each by rows.
struct ResidueMatrix {
  using Word = WordArrays::Word;

  std::size_t rows;
  std::size_t cols;
  std::size_t length;
  std::vector<Word> words = std::vector<Word>(rows * cols * length);

  std::size_t area() const { return rows * cols; }
  Word* row(std::size_t power, std::size_t i) { return words.data() + (power * rows + i) * cols; }
  const Word* row(std::size_t power, std::size_t i) const { return words.data() + (power * rows + i) * cols; }
  /// The coefficients of x^from up to x^to, without the latter.
  std::span<const Word> coefficients(std::size_t from, std::size_t to) const {
    return {row(from, 0), (to - from) * area()};
  }
  /// Drops the highest coefficients while they are 0.
  void trim();
};

/// A * B divided by x^from and cut off at x^to, and trimmed.
ResidueMatrix product(const ResidueMatrix& A, const ResidueMatrix& B, const WordArrays& field, std::size_t from = 0,
                      std::size_t to = SIZE_MAX);

/// About how many operations on words a whole product takes, for factors of these lengths.
double work_of_product(const WordArrays::Shape& shape, std::size_t left, std::size_t right, const WordArrays& field);

}  // namespace polymat
