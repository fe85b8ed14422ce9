#include "algebra/syzygy_chain.hpp"

#include "algebra/syzygies.hpp"
#include "base/errors.hpp"
#include "matrix/grading.hpp"
#include "matrix/laurent.hpp"

namespace polymat {
namespace {

std::optional<std::vector<Matrix>> iterate_syzygies(const Matrix& A, Context& context) {
  const std::size_t most_maps = A.ring().variable_count() + 2;
  std::vector<Matrix> maps{A};
  const auto next_map = [&] { return irredundant_syzygies(maps.back(), context); };
  for (Matrix next = next_map(); next.rows() > 0; next = next_map()) {
    if (maps.size() == most_maps) return std::nullopt;
    maps.push_back(next);
  }
  return maps;
}

}  // namespace

std::vector<Matrix> syzygy_chain(const Matrix& A, Context& context) {
  if (auto maps = iterate_syzygies(A, context)) return *maps;
  if (A.ring().is_laurent()) {
    std::vector<Matrix> maps = syzygy_chain(cleared(A), context);
    for (Matrix& map : maps) map = transfer(map, A.ring());
    maps.front() = A;
    return maps;
  }
  // Irredundant generators need not be fewest, so the syzygies might go on. In a graded module they are, and Hilbert's
  // theorem bounds the length. Setting the new variable to 1 keeps the sequence exact.
  auto maps = iterate_syzygies(homogenized_rows(A), context);
  if (!maps) throw CheckFailed("a graded resolution ends");
  for (Matrix& map : *maps) map = dehomogenized(map, A.ring());
  return *maps;
}

}  // namespace polymat
