#pragma once

// From a generator of a line bundle to unit pivots. The generator is a row that is unimodular modulo the bundle's
// primes, and what is left is to make it unimodular outright. docs/curves.md says when that can fail.

#include "theory/curves/bundles.hpp"
#include "theory/equivalence/smith_steps.hpp"

namespace polymat {

/// For a square F with d_1 = 1 that passes the test on minors, and its bundle of lowest order. That of order 1 gives
/// one pivot, that of a cyclic cokernel gives all, and others give nothing.
std::optional<Split> pivots_from_generator(const Matrix& F, const LineBundle& bundle, const Polynomial& generator,
                                           Context& context);

}  // namespace polymat
