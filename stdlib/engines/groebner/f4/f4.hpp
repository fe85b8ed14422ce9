#pragma once

// Gröbner bases and syzygies by F4, over GF(p), and in characteristic 0 through primes. docs/engine.md has the proofs.
// engines/images/choice.hpp says which fields those are.

#include "engines/groebner/monomials.hpp"
#include "matrix/context.hpp"

namespace polymat::f4 {

/// The reduced basis of the rows, largest lead first, each monic or primitive.
Matrix reduced_basis(const Matrix& A, const MonomialLayout& layout, Context& context);

/// In characteristic 0, a C for which C * A is likely to be a Gröbner basis of the rows. Nothing is proved or assumed.
Matrix likely_basis_cofactors(const Matrix& A, Context& context);

// The others note no assumptions, so their input must hold no parameters.

/// Whether one prime proves that the cokernel has at most this dimension, where -1 stands for the module 0.
/// False proves nothing.
bool proves_dimension_at_most(const Matrix& A, long dimension, Context& context);

/// Generators of {w : w * F = 0} that are minimal once F is homogenized. F has no zero row. The rows of `known` are
/// syzygies, and are preferred to new ones.
Matrix minimal_syzygies(const Matrix& F, const Matrix& known, Context& context);
inline Matrix minimal_syzygies(const Matrix& F, Context& context) {
  return minimal_syzygies(F, {F.ring(), 0, F.rows()}, context);
}

}  // namespace polymat::f4
