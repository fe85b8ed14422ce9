#pragma once

#include "matrix/matrix.hpp"

namespace polymat {

/// The subsets of {0, ..., n - 1} with k elements, in lexicographic order.
std::vector<Indices> subsets(std::size_t n, std::size_t k);
/// n choose k, as a double since it is compared with limits.
double subset_count(std::size_t n, std::size_t k);

}  // namespace polymat
