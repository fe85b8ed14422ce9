#pragma once

// A spectrum is a Hermitian matrix on a boundary: the unit circle z = exp(I * w), or the imaginary axis s = I * w.
// Here is where the zeros of its determinant lie, and whether it is positive between them.

#include "matrix/matrix.hpp"
#include "numeric/embedding.hpp"

namespace polymat {

enum class Boundary { circle, axis };

/// The inside of the axis is the left half-plane.
enum class RootLocation { inside, on_boundary, outside };

struct LocatedRoot {
  ComplexNumber value;
  RootLocation location;
};

/// Decided exactly, for an irreducible polynomial in a ring of one variable. `bits` is as for Embedding::roots.
std::vector<LocatedRoot> located_roots(const Polynomial& prime, Boundary boundary, long bits, Embedding& embedding);

/// Throws a MathError that says where P is not positive semidefinite. P lies in a ring of one variable, and `zeros` are
/// the distinct zeros of its determinant on the boundary. The message calls the variable `name`.
void require_positive(const Matrix& P, Boundary boundary, const std::vector<ComplexNumber>& zeros,
                      const std::string& name, Embedding& embedding, Context& context);

}  // namespace polymat
