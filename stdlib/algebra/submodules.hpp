#pragma once

// Operations on submodules of a free module, each given by the rows that span it. An ideal is a single column.

#include "base/integer.hpp"
#include "matrix/context.hpp"
#include "matrix/matrix.hpp"

namespace polymat {

/// Generators of {w : w * A lies in M}, some of which may be redundant.
Matrix preimage(const Matrix& A, const Matrix& M, Context& context);

// These four give the reduced Gröbner basis in degrevlex.

Matrix intersection(const Matrix& M, const Matrix& N, Context& context);
/// The ideal M : N = {p : p * N lies in M}.
Matrix ideal_quotient(const Matrix& M, const Matrix& N, Context& context);
/// The module M : I = {w : I * w lies in M}.
Matrix module_quotient(const Matrix& M, const Polynomials& ideal, Context& context);
/// The union of the M : I^k.
Matrix saturation(const Matrix& M, const Polynomials& ideal, Context& context);

/// Generators of the rows of which a nonzero multiple lies in M, some of which may be redundant.
Matrix closure(const Matrix& M, Context& context);
/// Rows outside M that generate the torsion of its cokernel. There are none if that is torsion-free.
Matrix torsion(const Matrix& M, Context& context);
bool has_torsion_free_cokernel(const Matrix& M, Context& context);

/// The Krull dimension of the cokernel, and -1 if that is 0. For an ideal, it is the dimension of its zeros.
long dimension(const Matrix& M, Context& context);
/// The degree of the cokernel, from the growth of its parts of bounded degree. It is 0 only if the cokernel is. For an
/// ideal, it counts the points in which a general plane of complementary dimension meets the zeros, with multiplicity.
Integer cokernel_degree(const Matrix& M, Context& context);
/// Both of those, from one basis.
std::pair<long, Integer> dimension_and_degree(const Matrix& M, Context& context);

}  // namespace polymat
