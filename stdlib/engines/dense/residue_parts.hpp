#pragma once

// Parts of a matrix over GF(p)[x] that is stored by powers, and the way between it and rows of one block.

#include "engines/dense/rows.hpp"
#include "modular/residue_matrix.hpp"

namespace polymat::dense {

using Word = WordArrays::Word;

/// The field, with a product that counts its work.
struct Arithmetic {
  WordArrays field;
  Context& context;

  ResidueMatrix times(const ResidueMatrix& A, const ResidueMatrix& B, std::size_t from = 0,
                      std::size_t to = SIZE_MAX) const;
};

std::vector<std::size_t> values_at(const std::vector<std::size_t>& all, const Indices& places);

/// c times the identity.
ResidueMatrix scalar_matrix(std::size_t size, Word c);
ResidueMatrix part_of(const ResidueMatrix& A, const Indices& rows, std::size_t first_column, std::size_t cols);
ResidueMatrix columns_of(const ResidueMatrix& A, const Indices& columns);
ResidueMatrix stacked(const ResidueMatrix& A, const ResidueMatrix& B);
ResidueMatrix transposed(const ResidueMatrix& A);
Indices nonzero_rows_of(const ResidueMatrix& A);
/// Of an entry that is not 0.
std::size_t degree_at(const ResidueMatrix& A, std::size_t i, std::size_t j);

/// How many coefficients the longest entry has.
std::size_t length_of(std::span<const Row<Word>> rows);
ResidueMatrix by_powers(std::span<const Row<Word>> rows, std::size_t cols);
Rows<Word> by_rows(const ResidueMatrix& A);

}  // namespace polymat::dense
