#include "algebra/koszul.hpp"

#include <bit>

#include "matrix/entry_count.hpp"

namespace polymat {

// A row stands for a set of entries, which is written as bits.
std::vector<Matrix> koszul_complex(const Matrix& column) {
  constexpr std::size_t surely_too_many = 32;
  const std::size_t count = column.rows();
  const std::size_t sets = entry_count(std::size_t{1} << std::min(count, surely_too_many), 1);
  const Matrix negated = -column;
  std::vector<std::vector<NonzeroEntries>> rows(count + 1);
  Indices places(sets);
  for (std::size_t set = 0; set < sets; ++set) {
    const auto size = static_cast<std::size_t>(std::popcount(set));
    places[set] = rows[size].size();
    NonzeroEntries& row = rows[size].emplace_back();
    row.reserve(size);
    for (std::size_t i = count; i-- > 0;) {
      const std::size_t bit = std::size_t{1} << i;
      if ((set & bit) != 0) row.push_back({places[set ^ bit], (row.size() % 2 == 0 ? column : negated)(i, 0)});
    }
  }
  std::vector<Matrix> maps;
  for (std::size_t size = 1; size <= count; ++size)
    maps.push_back(
        Matrix::from_nonzero_entries(column.ring(), size == 1 ? 1 : maps.back().rows(), std::move(rows[size])));
  return maps;
}

}  // namespace polymat
