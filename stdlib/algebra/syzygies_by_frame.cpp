#include "algebra/choice.hpp"
#include "algebra/groebner.hpp"
#include "algebra/rings.hpp"
#include "algebra/syzygies_algorithms.hpp"
#include "engines/groebner/frame/frame.hpp"

namespace polymat {
namespace {

bool has_many_simple_rows(const Matrix& F) {
  constexpr std::size_t few_rows = 10;
  constexpr std::size_t few_terms_in_a_row = 8;
  if (F.rows() <= few_rows || !suits_frame(F)) return false;
  std::size_t entries = 0;
  for (std::size_t i = 0; i < F.rows(); ++i) entries += F.nonzero_entries(i).size();
  return F.term_count() <= std::max(few_terms_in_a_row * F.rows(), entries + entries / 4);
}

/// With no grading, fewer rows are better unmixed first, and their syzygies often have a basis.
bool is_tall(const Matrix& F) {
  constexpr std::size_t many_rows = 30;
  constexpr std::size_t rows_for_a_column = 3;
  return F.rows() > std::max(many_rows, rows_for_a_column * F.cols());
}

std::optional<Matrix> graded_syzygies(const Matrix& F, const Grading& grading, Context& context) {
  const Matrix basis = groebner(F, context);
  if (!frame::is_light(basis, F)) return std::nullopt;
  const std::vector<Matrix> maps = frame::minimal_syzygies(F, basis, grading, context, 1);
  return maps.empty() ? Matrix(F.ring(), 0, F.rows()) : maps.front();
}

}  // namespace

std::optional<Pruned> syzygies_by_frame(const Matrix& F, Context& context) {
  if (!has_many_simple_rows(F)) return std::nullopt;
  if (const auto smaller = over_prime_field(F)) {
    auto found = syzygies_by_frame(*smaller, context);
    if (found) found->rows = transfer(found->rows, F.ring());
    return found;
  }
  if (const auto grading = find_grading(F)) {
    const auto H = graded_syzygies(F, *grading, context);
    return H ? std::optional(Pruned{*H, true}) : std::nullopt;
  }
  if (!is_tall(F)) return std::nullopt;
  const Matrix graded = homogenized_rows(F);
  const auto H = graded_syzygies(graded, find_grading(graded).value(), context);
  return H ? std::optional(Pruned{dehomogenized(*H, F.ring()), false}) : std::nullopt;
}

}  // namespace polymat
