#pragma once

// The matrices of Faugère's F4. Each row is a monomial times a source: a generator, or an element of the basis.

#include <cstdint>
#include <vector>

#include "engines/groebner/monomials.hpp"

namespace polymat::f4 {

using Column = std::uint32_t;
/// Sources are numbered in the order in which they are added.
using Source = std::uint32_t;

/// A row. Its coefficients are those of its source and are kept apart, so one matrix serves for every prime, and for
/// QQ.
struct Multiple {
  Source source;
  /// Of the source's terms, ascending.
  std::vector<Column> columns;
  /// True for a generator, and for half of a pair in the module part. Such rows are reduced last, so a syzygy that one
  /// of them gives is no combination of the syzygies found before.
  bool can_give_new_syzygy = false;
};

struct MacaulayMatrix {
  std::size_t width = 0;
  /// No two have the same leading column.
  std::vector<Multiple> reducers;
  std::vector<Multiple> rows;
  /// The rows of the reduced echelon form, once one prime has shown them.
  std::vector<Multiple> results = {};

  std::size_t term_count() const {
    std::size_t count = 0;
    for (const auto* part : {&reducers, &rows}) {
      for (const Multiple& row : *part) count += row.columns.size();
    }
    return count;
  }
};

/// The coefficients of each source.
template <class Element>
using Coefficients = std::vector<std::vector<Element>>;

}  // namespace polymat::f4
