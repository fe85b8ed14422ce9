#pragma once

#include <optional>
#include <span>

#include "ring/polynomial.hpp"

namespace polymat {

/// The entries of A * B, where A has `inner` columns and all three are stored by rows. Nothing unless they are dense
/// polynomials in one variable over GF(p), and so large that the product of modular/residue_matrix.hpp pays.
std::optional<Polynomials> long_product(std::span<const Polynomial> A, std::span<const Polynomial> B,
                                        std::size_t inner);

}  // namespace polymat
