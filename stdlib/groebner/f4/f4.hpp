#pragma once

// Gröbner bases and syzygies by F4, over GF(p), and over QQ through primes. docs/engine.md has the proofs.

#include "groebner/monomials.hpp"
#include "matrix/context.hpp"

namespace polymat::f4 {

/// The reduced basis, largest lead first, each row monic or primitive.
Matrix reduced_basis(const Matrix& generators, const MonomialLayout& layout, Context& context);

/// Whether one prime proves that the cokernel has at most this dimension, where -1 stands for the module 0.
/// False proves nothing.
bool proves_dimension_at_most(const Matrix& generators, long dimension, Context& context);

/// Generators of {w : w * F = 0} that are minimal once F is homogenized. F has no zero row. The rows of `known` are
/// syzygies, and are preferred to new ones.
Matrix minimal_syzygies(const Matrix& F, const Matrix& known, Context& context);
inline Matrix minimal_syzygies(const Matrix& F, Context& context) {
  return minimal_syzygies(F, {F.ring(), 0, F.rows()}, context);
}

}  // namespace polymat::f4
