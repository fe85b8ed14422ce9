#pragma once

// The step that always works: a unimodular row v(X) with at least three entries, one of them monic in X, is carried to
// v(0) by a unimodular matrix. docs/completion.md has the proof.

#include <optional>

#include "matrix/operations.hpp"

namespace polymat {

struct MonicEntry {
  std::size_t place;
  std::size_t variable;
};

/// The entry of least degree in a variable in which its leading coefficient is a constant.
std::optional<MonicEntry> find_monic_entry(const Matrix& row);

/// An automorphism of the ring, as the images of the variables.
struct ChangeOfVariables {
  Polynomials forward;
  Polynomials backward;
};

/// A change after which the row has a monic entry. The row must not be constant.
ChangeOfVariables make_an_entry_monic(const Matrix& row, Context& context);

/// Sets the variable to 0 in the one row of A.
void eliminate_by_patching(Transformed& A, MonicEntry monic, Context& context);

}  // namespace polymat
