#include "groebner/frame/frame.hpp"
#include "groebner/groebner.hpp"
#include "matrix/prime_field.hpp"
#include "module/syzygies_algorithms.hpp"

namespace polymat {
namespace {

bool has_many_simple_rows(const Matrix& F) {
  constexpr std::size_t few_rows = 10;
  constexpr std::size_t few_terms_in_a_row = 6;
  if (F.rows() <= few_rows || F.ring().is_laurent() || F.degree() > static_cast<long>(MonomialLayout::max_degree))
    return false;
  std::size_t entries = 0;
  for (std::size_t i = 0; i < F.rows(); ++i) entries += F.nonzero_entries(i).size();
  return F.term_count() <= std::max(few_terms_in_a_row * F.rows(), entries + entries / 4);
}

}  // namespace

std::optional<Matrix> syzygies_by_frame(const Matrix& F, Context& context) {
  if (!has_many_simple_rows(F)) return std::nullopt;
  if (const auto smaller = over_prime_field(F)) {
    const auto H = syzygies_by_frame(*smaller, context);
    return H ? std::optional(transfer(*H, F.ring())) : std::nullopt;
  }
  const auto grading = find_grading(F);
  if (!grading) return std::nullopt;
  const Matrix basis = groebner(F, context);
  if (!frame::is_light(basis, F)) return std::nullopt;
  const std::vector<Matrix> maps = frame::minimal_syzygies(F, basis, *grading, context, 1);
  return maps.empty() ? Matrix(F.ring(), 0, F.rows()) : maps.front();
}

}  // namespace polymat
