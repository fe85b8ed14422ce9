#include "theory/equivalence/core.hpp"

#include <algorithm>

#include "algebra/membership.hpp"
#include "algebra/syzygies.hpp"
#include "algebra/unmixing.hpp"
#include "matrix/simplify.hpp"
#include "theory/equivalence/splitting.hpp"
#include "theory/equivalence/unit_pivot.hpp"

namespace polymat {
namespace {

/// Each completion multiplies the length of the coefficients, and one equation fewer is not worth that.
bool has_grown_unreadable(const Matrix& A, const Matrix& given) {
  constexpr std::size_t most_growth = 200;
  const auto height = [](const Matrix& M) { return std::ranges::max(M.entries(), {}, &Polynomial::height).height(); };
  return height(A) > most_growth + 2 * height(given);
}

bool split_off_unit_by_any_search(Transformed& A, Context& context) {
  const Ring ring = A.matrix().ring();
  const auto by_maps = [&](Budgets::Work work) {
    return split_off_entry(A, 0, {Polynomial(ring, 1)}, work, context).has_value();
  };
  return spans_everything(Matrix::from_column(ring, A.matrix().entries()), context) &&
         (by_maps(context.budgets.first_turn_of_search) || split_off_unit_by_search(A, context) ||
          by_maps(context.budgets.step_of_search));
}

}  // namespace

std::size_t split_off_all_units(Transformed& A, Budgets::Work budget, Context& context) {
  const Matrix given = A.matrix();
  std::size_t done = split_off_units(A, Effort::bases, context);
  const auto go_on = [&] {
    Transformed rest(lower_right(A.matrix(), done));
    if (!split_off_unit_by_any_search(rest, context) || has_grown_unreadable(rest.matrix(), given)) return false;
    Transformed whole = A;
    adopt(whole, index_range(done, A.matrix().rows()), index_range(done, A.matrix().cols()), rest, context);
    Transformed lighter(lower_right(rest.matrix(), 1));
    const std::size_t more = split_off_units(lighter, Effort::bases, context);
    adopt(whole, index_range(done + 1, A.matrix().rows()), index_range(done + 1, A.matrix().cols()), lighter, context);
    A = std::move(whole);
    done += 1 + more;
    return true;
  };
  context.within_budget(budget, [&] {
    while (go_on()) {
    }
    return true;
  });
  return done;
}

// A row can be made 0 exactly if some syzygy is unimodular.
std::size_t split_off_zero_rows(Transformed& A, std::size_t done, Context& context) {
  std::size_t end = A.matrix().rows();
  const auto lower_zero_rows = [&] {
    for (std::size_t i = end; i-- > done;) {
      if (A.matrix().is_zero_row(i)) A.apply(SwapRows{i, --end}, context);
    }
  };
  lower_zero_rows();
  const Indices rows = index_range(done, end);
  const auto basis = context.within_budget(context.budgets.step_of_search, [&]() -> std::optional<Unimodular> {
    const Matrix H = syzygies(A.matrix().select_rows(rows), context);
    Transformed work(H);
    const std::size_t units = split_off_all_units(work, context.budgets.step_of_search, context);
    if (units == 0) return std::nullopt;
    // The first rows of the inverse of the column operations are syzygies.
    return work.right().multiplied_out(H.ring(), H.cols(), context).transposed().inverted();
  });
  if (basis && *basis) A.apply(MixRows{rows, **basis}, context);
  lower_zero_rows();
  return A.matrix().rows() - end;
}

}  // namespace polymat
