#pragma once

// Minors, their gcds d_i, and reduced minors: the minors of one order divided by their gcd.

#include "matrix/context.hpp"
#include "matrix/matrix.hpp"
#include "matrix/subsets.hpp"
#include "ring/divisibility.hpp"

namespace polymat {

constexpr std::size_t max_minor_count = 1'000'000;

/// Every minor of one order, zeros too, by rows and then by columns. Order 0 has the one minor 1.
Polynomials minors(const Matrix& A, std::size_t order, Context& context);

/// d_order, normalized: 0 past the rank. It does not list the minors.
Polynomial minor_gcd(const Matrix& A, std::size_t order, Context& context);

/// The monic d_i/d_(i-1), up to the rank.
Polynomials invariant_factors(const Matrix& A, Context& context);

/// The exponents of a prime in d_1, d_2/d_1, ..., up to the rank or to `order`. They never decrease.
using LocalExponents = std::vector<unsigned long>;
std::vector<LocalExponents> local_exponents(const Matrix& A, const std::vector<PrimePower>& primes, std::size_t order,
                                            Context& context);

/// The nonzero minors of one order, divided by their gcd.
Polynomials reduced_minors(const Matrix& A, std::size_t order, Context& context);

/// The reduced maximal minors of any rank(A) independent columns, or rows. The choice changes only a common constant.
Polynomials column_reduced_minors(const Matrix& A, Context& context);
Polynomials row_reduced_minors(const Matrix& A, Context& context);

/// For an r x (r + 1) matrix, the signed maximal minors c, which have A * c = 0.
Polynomials cramer_vector(const Matrix& A, Context& context);

/// Minors of the order of the rank, not all 0: those that elimination meets. None if A is 0.
Polynomials some_largest_minors(const Matrix& A, Context& context);

}  // namespace polymat
