#include "engines/dense/residue_parts.hpp"

#include "coefficients/finite_fields.hpp"

namespace polymat::dense {

ResidueMatrix Arithmetic::times(const ResidueMatrix& A, const ResidueMatrix& B, std::size_t from,
                                std::size_t to) const {
  const double work = work_of_product({A.rows, A.cols, B.cols}, std::min(A.length, to), std::min(B.length, to), field);
  context.spend(static_cast<std::uint64_t>(work));
  return product(A, B, field, from, to);
}

std::vector<std::size_t> values_at(const std::vector<std::size_t>& all, const Indices& places) {
  std::vector<std::size_t> values;
  values.reserve(places.size());
  for (const std::size_t i : places) values.push_back(all[i]);
  return values;
}

ResidueMatrix scalar_matrix(std::size_t size, Word c) {
  ResidueMatrix A{size, size, 1};
  for (std::size_t i = 0; i < size; ++i) A.row(0, i)[i] = c;
  return A;
}

ResidueMatrix part_of(const ResidueMatrix& A, const Indices& rows, std::size_t first_column, std::size_t cols) {
  ResidueMatrix part{rows.size(), cols, A.length};
  for (std::size_t e = 0; e < A.length; ++e) {
    for (std::size_t i = 0; i < rows.size(); ++i) std::copy_n(A.row(e, rows[i]) + first_column, cols, part.row(e, i));
  }
  part.trim();
  return part;
}

ResidueMatrix columns_of(const ResidueMatrix& A, const Indices& columns) {
  ResidueMatrix part{A.rows, columns.size(), A.length};
  Word* next = part.words.data();
  for (std::size_t i = 0; i < A.rows * A.length; ++i) {
    for (const std::size_t j : columns) *next++ = A.words[i * A.cols + j];
  }
  part.trim();
  return part;
}

ResidueMatrix stacked(const ResidueMatrix& A, const ResidueMatrix& B) {
  ResidueMatrix both{A.rows + B.rows, A.cols, std::max(A.length, B.length)};
  for (std::size_t e = 0; e < A.length; ++e) std::copy_n(A.row(e, 0), A.area(), both.row(e, 0));
  for (std::size_t e = 0; e < B.length; ++e) std::copy_n(B.row(e, 0), B.area(), both.row(e, A.rows));
  both.trim();
  return both;
}

ResidueMatrix transposed(const ResidueMatrix& A) {
  ResidueMatrix T{A.cols, A.rows, A.length};
  for (std::size_t e = 0; e < A.length; ++e) {
    for (std::size_t i = 0; i < A.rows; ++i) {
      for (std::size_t j = 0; j < A.cols; ++j) T.row(e, j)[i] = A.row(e, i)[j];
    }
  }
  return T;
}

Indices nonzero_rows_of(const ResidueMatrix& A) {
  Indices rows = index_range(0, A.rows);
  std::erase_if(rows, [&](std::size_t i) {
    for (std::size_t e = 0; e < A.length; ++e) {
      if (std::any_of(A.row(e, i), A.row(e, i) + A.cols, [](Word c) { return c != 0; })) return false;
    }
    return true;
  });
  return rows;
}

std::size_t degree_at(const ResidueMatrix& A, std::size_t i, std::size_t j) {
  std::size_t degree = A.length - 1;
  while (A.row(degree, i)[j] == 0) --degree;
  return degree;
}

std::size_t length_of(std::span<const Row<Word>> rows) {
  std::size_t length = 0;
  for (const Row<Word>& row : rows) length = std::max(length, row[0].is_zero() ? 0 : row[0].degree() + 1);
  return length;
}

ResidueMatrix by_powers(std::span<const Row<Word>> rows, std::size_t cols) {
  ResidueMatrix A{rows.size(), cols, length_of(rows)};
  for (std::size_t i = 0; i < A.rows; ++i) {
    const std::vector<Word>& terms = rows[i][0].coefficients;
    for (std::size_t e = 0; e * cols < terms.size(); ++e)
      std::copy_n(&terms[e * cols], std::min(cols, terms.size() - e * cols), A.row(e, i));
  }
  return A;
}

Rows<Word> by_rows(const ResidueMatrix& A) {
  Rows<Word> rows(A.rows, {{A.cols}});
  for (std::size_t i = 0; i < A.rows; ++i) {
    std::vector<Word>& terms = rows[i][0].coefficients;
    terms.reserve(A.length * A.cols);
    for (std::size_t e = 0; e < A.length; ++e) terms.insert(terms.end(), A.row(e, i), A.row(e, i) + A.cols);
    trim<Residues>(rows[i][0]);
  }
  return rows;
}

}  // namespace polymat::dense
