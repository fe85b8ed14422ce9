#include "theory/equivalence/core.hpp"

#include <algorithm>

#include "algebra/ideals.hpp"
#include "algebra/image_modulo_prime.hpp"
#include "algebra/membership.hpp"
#include "algebra/syzygies.hpp"
#include "algebra/unmixing.hpp"
#include "matrix/simplify.hpp"
#include "search/methods.hpp"
#include "theory/curves/bundles.hpp"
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

/// The matrix as diag(1, rest).
std::optional<Transformed> with_a_unit(const Matrix& A, Context& context) {
  const Budgets& budgets = context.budgets;
  const auto by = [&](const auto& split_off) {
    return [&, split_off] {
      Transformed work(A);
      return split_off(work) ? std::optional(work) : std::nullopt;
    };
  };
  const auto maps = [&](Budgets::Work share) {
    return by(
        [&, share](Transformed& work) { return split_off_entry(work, 0, {Polynomial(A.ring(), 1)}, share, context); });
  };
  const auto combinations = by([&](Transformed& work) { return split_off_unit_by_search(work, context); });
  return first_answer<Transformed>("unit", context,
                                   {
                                       {"few maps", once(budgets.search), maps(budgets.turn)},
                                       {"combinations", once(budgets.search), combinations},
                                       {"maps", once(budgets.long_search), maps(budgets.search)},
                                   });
}

}  // namespace

bool may_hold_a_unit(const Matrix& A, Context& context) {
  const Matrix entries = Matrix::from_column(A.ring(), A.entries());
  return spans_everything(image_modulo_prime(entries).value_or(entries), context);
}

bool has_twisted_cokernel(const Matrix& A, Context& context) {
  const auto prove = [&] {
    return is_refuted_as_cyclic(A, context) && is_unit_basis(minor_ideal(A, A.rows() - 1, context));
  };
  return A.is_square() && context.quietly([&] { return context.try_within(context.budgets.search, prove) == true; });
}

std::size_t split_off_all_units(Transformed& A, Budgets::Work budget, Context& context,
                                const std::function<bool(const Matrix& core)>& is_final) {
  const Matrix given = A.matrix();
  std::size_t done = split_off_units(A, Effort::bases, context);
  const auto go_on = [&] {
    const Matrix core = lower_right(A.matrix(), done);
    if (!may_hold_a_unit(core, context) || (is_final && is_final(core))) return false;
    const auto rest = with_a_unit(core, context);
    if (!rest || has_grown_unreadable(rest->matrix(), given)) return false;
    Transformed whole = A;
    adopt(whole, index_range(done, A.matrix().rows()), index_range(done, A.matrix().cols()), *rest, context);
    Transformed lighter(lower_right(rest->matrix(), 1));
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
  const auto basis = context.within_budget(context.budgets.search, [&]() -> std::optional<Unimodular> {
    const Matrix H = syzygies(A.matrix().select_rows(rows), context);
    Transformed work(H);
    const std::size_t units = split_off_all_units(work, context.budgets.search, context);
    if (units == 0) return std::nullopt;
    // The first rows of the inverse of the column operations are syzygies.
    return work.right().multiplied_out(H.ring(), H.cols(), context).transposed().inverted();
  });
  if (basis && *basis) A.apply(MixRows{rows, **basis}, context);
  lower_zero_rows();
  return A.matrix().rows() - end;
}

}  // namespace polymat
