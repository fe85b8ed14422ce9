#pragma once

// Between a Matrix that holds at most one variable and its dense rows.

#include "base/errors.hpp"
#include "engines/dense/rows.hpp"

namespace polymat::dense {

/// The variable of a matrix in its ring. A constant matrix has any.
struct Variable {
  Ring ring;
  std::size_t index;

  /// Throws MathError if A holds several.
  static Variable of(const Matrix& A) {
    const Indices held = A.variables();
    if (held.size() <= 1) return {A.ring(), held.empty() ? 0 : held.front()};
    throw MathError("this needs a matrix in one variable, and it holds both " + A.ring().variables()[held[0]] +
                    " and " + A.ring().variables()[held[1]]);
  }
};

template <class Element>
Block<Element> block_of(std::span<TermList<Element>> entries, const Variable& x, const Element& zero) {
  const auto place = [&](std::size_t j, std::size_t k) {
    return entries[j].variables == 0 ? j : entries[j].monomial(k)[x.index] * entries.size() + j;
  };
  // The terms of an entry descend.
  std::size_t size = 0;
  for (std::size_t j = 0; j < entries.size(); ++j) size = std::max(size, entries[j].size() == 0 ? 0 : place(j, 0) + 1);
  Block<Element> block{entries.size(), std::vector<Element>(size, zero)};
  for (std::size_t j = 0; j < entries.size(); ++j) {
    for (std::size_t k = 0; k < entries[j].size(); ++k)
      block.coefficients[place(j, k)] = std::move(entries[j].coefficients[k]);
  }
  return block;
}

template <DenseField K, class Element = typename K::Element>
Rows<Element> rows_of(const K& field, const Matrix& A, const Variable& x) {
  Rows<Element> rows;
  std::vector<TermList<Element>> entries(A.cols());
  for (std::size_t i = 0; i < A.rows(); ++i) {
    for (std::size_t j = 0; j < A.cols(); ++j)
      entries[j] = A(i, j).is_zero() ? TermList<Element>() : field.terms(A(i, j));
    rows.push_back({block_of(std::span(entries), x, field.zero())});
  }
  return rows;
}

/// The entries of all the blocks of a row. `Integers` takes a scale for them.
template <Domain K, class... Scale>
Polynomials entries_of(const K& domain, Row<typename K::Element> row, const Variable& x, const Scale&... scale) {
  const Polynomial zero(x.ring);
  Polynomials entries;
  Exponents monomial(x.ring.variable_count() + 1);
  TermList<typename K::Element> terms{x.ring.variable_count()};
  for (auto& [width, coefficients] : row) {
    for (std::size_t j = 0; j < width; ++j, terms.clear()) {
      for (std::size_t e = (coefficients.size() + width - 1 - j) / width; e-- > 0;) {
        monomial[x.index] = e;
        if (auto& c = coefficients[e * width + j]; !K::is_zero(c)) terms.add(monomial, std::move(c));
      }
      entries.push_back(terms.size() == 0 ? zero : domain.join(x.ring, terms, scale...));
    }
  }
  return entries;
}

}  // namespace polymat::dense
