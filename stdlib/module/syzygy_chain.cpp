#include "module/syzygy_chain.hpp"

#include "base/errors.hpp"
#include "matrix/laurent.hpp"
#include "module/syzygies.hpp"
#include "ring/substitution.hpp"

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
  const Ring graded = A.ring().with_auxiliary_variable();
  const Indices all = index_range(0, A.ring().variable_count());
  auto maps = iterate_syzygies(
      A.map(graded, [&](const Polynomial& p) { return homogenize(p, all, A.degree(), graded); }), context);
  if (!maps) throw CheckFailed("a graded resolution ends");
  for (Matrix& map : *maps) {
    map = map.map(A.ring(), [&](const Polynomial& p) { return dehomogenize(p, A.ring()); });
  }
  return *maps;
}

}  // namespace polymat
