#include "engines/linear/grid.hpp"

#include <algorithm>
#include <numeric>

namespace polymat {

double BoundedDegrees::count() const {
  std::vector<double> by_degree(sum + 1);
  by_degree.front() = 1;
  for (const std::size_t most : each) {
    // Times (1 - t^(most + 1)) / (1 - t).
    std::partial_sum(by_degree.begin(), by_degree.end(), by_degree.begin());
    for (std::size_t degree = sum; degree > most; --degree) by_degree[degree] -= by_degree[degree - most - 1];
  }
  return std::accumulate(by_degree.begin(), by_degree.end(), 0.0);
}

bool Grid::fits(const std::vector<BoundedDegrees>& factors) {
  constexpr double largest_key = 1e18;
  constexpr std::size_t highest_degree = 100'000;
  double box = 1;
  for (const BoundedDegrees& factor : factors) {
    if (factor.sum > highest_degree) return false;
    for (const std::size_t most : factor.each) box *= static_cast<double>(most + 1);
  }
  return box <= largest_key;
}

Grid::Grid(const std::vector<BoundedDegrees>& factors) : keys_{0} {
  for (const BoundedDegrees& factor : factors) {
    std::vector<std::size_t> spare(keys_.size(), factor.sum);
    for (const std::size_t most : factor.each) {
      std::vector<std::uint64_t> keys;
      std::vector<std::size_t> still_spare;
      for (std::size_t point = 0; point < keys_.size(); ++point) {
        for (std::size_t e = 0; e <= std::min(most, spare[point]); ++e) {
          keys.push_back(keys_[point] * (most + 1) + e);
          still_spare.push_back(spare[point] - e);
        }
      }
      keys_ = std::move(keys);
      spare = std::move(still_spare);
      for (std::uint64_t& stride : strides_) stride *= most + 1;
      strides_.push_back(1);
      lengths_.push_back(most + 1);
    }
  }
  for (std::size_t axis = 0; axis < axes(); ++axis) lines_.push_back(lines_along(axis));
}

Grid::Lines Grid::lines_along(std::size_t axis) const {
  std::vector<std::uint32_t> next(size());
  std::vector<bool> follows_another(size());
  for (std::uint32_t point = 0, above = 0; point < size(); ++point) {
    const std::uint64_t key = keys_[point] + strides_[axis];
    while (above < size() && keys_[above] < key) ++above;
    if (above == size() || keys_[above] != key || exponent(above, axis) == 0) continue;
    next[point] = above;
    follows_another[above] = true;
  }
  Lines lines{{}, {0}};
  for (std::uint32_t first = 0; first < size(); ++first) {
    if (follows_another[first]) continue;
    lines.points.push_back(first);
    for (std::uint32_t point = next[first]; point != 0; point = next[point]) lines.points.push_back(point);
    lines.starts.push_back(static_cast<std::uint32_t>(lines.points.size()));
  }
  return lines;
}

void Grid::interpolate(std::span<std::uint64_t> values, std::span<const std::uint64_t> origins, nmod_t prime) const {
  std::vector<std::uint64_t> over_factorials(*std::max_element(lengths_.begin(), lengths_.end()), 1);
  std::uint64_t factorial = 1;
  for (std::size_t k = 2; k < over_factorials.size(); ++k) factorial = nmod_mul(factorial, k, prime);
  over_factorials.back() = nmod_inv(factorial, prime);
  for (std::size_t k = over_factorials.size() - 1; k > 1; --k)
    over_factorials[k - 1] = nmod_mul(over_factorials[k], k, prime);

  std::vector<std::uint64_t> f;
  const auto on_lines = [&](std::size_t axis, const auto& change) {
    const auto& [points, starts] = lines_[axis];
    for (std::size_t line = 0; line + 1 < starts.size(); ++line) {
      const auto places = std::span(points).subspan(starts[line], starts[line + 1] - starts[line]);
      f.resize(places.size());
      for (std::size_t k = 0; k < f.size(); ++k) f[k] = values[places[k]];
      change(f.size());
      for (std::size_t k = 0; k < f.size(); ++k) values[places[k]] = f[k];
    }
  };
  for (std::size_t axis = 0; axis < axes(); ++axis) {
    on_lines(axis, [&f, &over_factorials, prime](std::size_t length) {
      for (std::size_t order = 1; order < length; ++order) {
        for (std::size_t k = length - 1; k >= order; --k) f[k] = nmod_sub(f[k], f[k - 1], prime);
      }
      for (std::size_t k = 2; k < length; ++k) f[k] = nmod_mul(f[k], over_factorials[k], prime);
    });
  }
  for (std::size_t axis = 0; axis < axes(); ++axis) {
    on_lines(axis, [&f, origin = origins[axis], prime](std::size_t length) {
      for (std::size_t order = length - 1; order-- > 0;) {
        const std::uint64_t node = nmod_add(origin, order, prime);
        for (std::size_t k = order; k + 1 < length; ++k) f[k] = nmod_sub(f[k], nmod_mul(node, f[k + 1], prime), prime);
      }
    });
  }
}

}  // namespace polymat
