#include "matrix/subsets.hpp"

#include <algorithm>

namespace polymat {

std::vector<Indices> subsets(std::size_t n, std::size_t k) {
  if (k > n) return {};
  std::vector<Indices> all;
  Indices subset = index_range(0, k);
  while (true) {
    all.push_back(subset);
    std::size_t place = k;
    while (place > 0 && subset[place - 1] == n - k + place - 1) --place;
    if (place == 0) return all;
    ++subset[place - 1];
    for (; place < k; ++place) subset[place] = subset[place - 1] + 1;
  }
}

double subset_count(std::size_t n, std::size_t k) {
  if (k > n) return 0;
  double count = 1;
  for (std::size_t i = 0; i < std::min(k, n - k); ++i)
    count = count * static_cast<double>(n - i) / static_cast<double>(i + 1);
  return count;
}

}  // namespace polymat
