#pragma once

#include <flint/nmod.h>

#include <cstdint>
#include <span>

namespace polymat {

/// Modulo a prime, for the n rows of [A, B], which are used up: det A, and then the rows of adj(A) * B.
void cramer_of_residues(std::span<std::uint64_t> system, std::size_t n, nmod_t prime, std::span<std::uint64_t> results);

}  // namespace polymat
