#pragma once

// To reduce x^511 a term at a time passes through most monomials of lower degree. Squaring takes nine reductions.

#include "algebra/groebner.hpp"

namespace polymat {

/// Whether it has a high degree and few terms.
bool suits_squaring(const Polynomial& p);
/// The normal form by the finished basis of an ideal. It assumes nothing that the basis does not.
Polynomial reduced_by_squaring(const Polynomial& p, const std::function<Polynomial(const Polynomial&)>& reduce,
                               Context& context);

/// Other generators of the module: the basis of those of far lower degree, and the rest reduced by that. Nothing unless
/// some of the rest suit squaring.
std::optional<Matrix> with_high_powers_reduced(const Matrix& generators, Context& context);

/// Generators of the w for which w * A lies in the module of M. Nothing unless the field is finite, A has a far lower
/// degree, and M has a period: an entry that suits squaring, and takes the rows of A into that module.
std::optional<Matrix> preimage_of_high_powers(const Matrix& A, const Matrix& M, Context& context);

}  // namespace polymat
