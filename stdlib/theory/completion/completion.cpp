#include "theory/completion/completion.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algebra/column_reduction.hpp"
#include "algebra/ideals.hpp"
#include "algebra/linear.hpp"
#include "algebra/membership.hpp"
#include "algebra/one_variable.hpp"
#include "algebra/rings.hpp"
#include "algebra/sylvester.hpp"
#include "algebra/unmixing.hpp"
#include "base/errors.hpp"
#include "matrix/checks.hpp"
#include "matrix/entrywise.hpp"
#include "matrix/laurent.hpp"
#include "theory/completion/assembly.hpp"
#include "theory/completion/coordinate_entry.hpp"
#include "theory/completion/last_row.hpp"
#include "theory/completion/park.hpp"
#include "theory/completion/spare_entry.hpp"
#include "theory/completion/square_entry.hpp"
#include "theory/completion/state_space.hpp"
#include "theory/completion/suslin.hpp"

namespace polymat {
namespace {

/// About the bits that it takes to write A down.
std::size_t written_size(const Matrix& A) {
  constexpr std::size_t bits_of_a_monomial = 32;
  std::size_t bits = 0;
  for (const Polynomial& p : A.entries()) bits += p.term_count() * (bits_of_a_monomial + p.height());
  return bits;
}

/// Keeps the smallest of the completions that several methods find, and runs no more of them once one is small.
class Contest {
 public:
  Contest(const Matrix& H, Context& context)
      : small_enough_(least_worth_a_contest + 4 * written_size(H)), context_(context) {}

  template <class Method>
  void enter(Budgets::Work budget, const Method& method) {
    if (winner_ && size_ <= small_enough_) return;
    judge(context_.within_budget(budget, method).value_or(std::nullopt));
  }

  /// The method has a budget only if another has succeeded.
  template <class Method>
  void enter_to_the_end(const Method& method) {
    if (winner_) return enter(context_.budgets.rival_completion, method);
    judge(method());
  }

  const std::optional<Unimodular>& winner() const { return winner_; }

 private:
  static constexpr std::size_t least_worth_a_contest = 4000;

  void judge(std::optional<Unimodular> U) {
    if (!U) return;
    const std::size_t size = written_size(U->matrix) + written_size(U->inverse);
    // Close ones are not told apart, since the new rows are still to be lightened.
    if (winner_ && 4 * size >= 3 * size_) return;
    winner_ = std::move(U);
    size_ = size;
  }

  std::size_t small_enough_;
  Context& context_;
  std::optional<Unimodular> winner_;
  std::size_t size_ = 0;
};

/// Each method turns the problem into a smaller one, in rows, columns or variables, and calls `complete` on that.
class Completer {
 public:
  Completer(CompletionMethod method, Context& context)
      : shortcuts_(method == CompletionMethod::best), context_(context) {}

  Unimodular complete(const Matrix& H) {
    if (auto U = shortcuts_ ? completion_in_one_variable(H, context_) : std::nullopt) return std::move(*U);
    if (is_best_left_to_minors(H)) return complete_with_last_row(H, context_);
    Transformed work(H);
    if (!shortcuts_) {
      const std::size_t units = split_off_units(work, Effort::pivots, context_);
      return by_elimination(H, work, units);
    }
    const auto unmix = [&] { return split_off_units(work, Effort::degrees, context_); };
    const bool is_model = is_state_space_model(H, context_);
    const auto units = is_model ? context_.within_budget(context_.budgets.unmixing_of_model, unmix) : unmix();
    if (!units) return complete_by_staircase(H, context_).value();
    if (is_model ||
        (*units < H.rows() && !H.is_square() && meets(H.ring(), Need::degrees) && H.variables().size() > 1)) {
      if (auto U = smallest_completion(H, work, *units, is_model)) return *U;
    }
    return by_elimination(H, work, *units);
  }

 private:
  /// Where `work` has brought H to diag(I, core), with `units` rows in I.
  Unimodular by_elimination(const Matrix& H, Transformed work, std::size_t units) {
    if (shortcuts_) units = reduce_columns(work, units);
    return pull_back(H, work, after_identity(units, complete_core(lower_right(work.matrix(), units))), context_);
  }

  /// Elimination is best for what elementary operations have mixed, and the others for dense matrices.
  std::optional<Unimodular> smallest_completion(const Matrix& H, const Transformed& work, std::size_t units,
                                                bool is_model) {
    const Budgets& budgets = context_.budgets;
    const Matrix core = lower_right(work.matrix(), units);
    const bool has_two_variables = core.variables().size() <= 2;
    const bool was_mixed = 2 * weight(core.entries()) < weight(H.entries());
    const auto from_core = [&](const std::optional<Unimodular>& U) {
      return U ? std::optional(pull_back(H, work, after_identity(units, *U), context_)) : std::nullopt;
    };
    const auto by_staircase = [&] {
      // A pivot on a constant only hides the states of a system, and raises its degree.
      const bool is_core_worse = weight(core.entries()) >= weight(H.entries()) && H.variables() == core.variables();
      if (core.rows() == 0 || (is_core_worse && core != H)) {
        if (auto U = complete_by_staircase(H, context_)) return U;
      }
      return from_core(complete_by_staircase(core, context_));
    };
    Contest contest(H, context_);
    const Budgets::Work glance = is_model ? budgets.unmixing_of_model : budgets.completion_glance;
    contest.enter(was_mixed ? budgets.completion_of_mixed_matrix : glance,
                  [&] { return std::optional(by_elimination(H, work, units)); });
    contest.enter(budgets.rival_completion, [&] { return complete_with_square_entry(H, context_); });
    if (core.rows() == 1 && core.cols() > core.variables().size() + 1)
      contest.enter(budgets.rival_completion, [&] { return from_core(complete_with_spare_entry(core, context_)); });
    if (has_two_variables) {
      contest.enter_to_the_end(by_staircase);
    } else {
      contest.enter(glance, by_staircase);
    }
    return contest.winner();
  }

  static bool is_best_left_to_minors(const Matrix& H) {
    if (H.cols() != H.rows() + 1) return false;
    return has_many_parameters(H) || ((H.rows() == 1 || H.variables().size() == 1) && !best_unit(H, 0));
  }

  /// Goes on from diag(I, core) while a Gröbner basis makes a column lighter, and returns the new size of I.
  std::size_t reduce_columns(Transformed& A, std::size_t units) {
    while (units < A.matrix().rows() && reduce_a_column(A, context_))
      units = split_off_units(A, Effort::degrees, context_);
    return units;
  }

  /// For an H with no unit entry.
  Unimodular complete_core(const Matrix& H) {
    if (H.rows() == 0) return Unimodular::identity(H.ring(), H.cols());
    if (H.is_square()) return {H, *left_quotient(H, Matrix::identity(H.ring(), H.rows()), context_)};
    if (H.cols() == H.rows() + 1) return complete_with_last_row(H, context_);
    if (H.rows() > 1) return row_by_row(H);
    if (H.ring().is_laurent()) return laurent_row(H);
    if (shortcuts_) {
      if (auto U = through_coordinate(H)) return *U;
    }
    return by_patching(H);
  }

  Unimodular row_by_row(const Matrix& H) {
    const Indices rows = index_range(0, H.rows());
    const std::size_t lightest = *std::min_element(
        rows.begin(), rows.end(), [&](std::size_t a, std::size_t b) { return weight(H.row(a)) < weight(H.row(b)); });
    const Unimodular first = complete(H.select_rows({lightest}));
    Transformed work(H);
    work.transpose();
    work.apply(MixRows{index_range(0, H.cols()), first.inverted().transposed()}, context_);
    work.transpose();
    work.pivot(lightest, 0, 0, context_);
    return pull_back(H, work, after_identity(1, complete(lower_right(work.matrix(), 1))), context_);
  }

  std::optional<Unimodular> through_coordinate(const Matrix& row) {
    Transformed work(row);
    // Lower degrees mean fewer common zeros of the other entries, and so a coordinate of lower degree.
    work.on_columns([&] { return cancel_leading_terms(work, context_); });
    if (best_unit(work.matrix(), 0)) return pull_back(row, work, complete(work.matrix()), context_);
    const auto place = eliminate_by_coordinate(work, context_);
    if (!place) return std::nullopt;
    const Unimodular of_others = complete(work.matrix().select_columns(complement({*place}, row.cols())));
    return pull_back(row, work, with_spare_column(work.matrix(), *place, of_others), context_);
  }

  Unimodular laurent_row(const Matrix& row) {
    if (auto U = through_polynomial_ring(row)) return *U;
    for (std::size_t j = 0; j < row.cols() && shortcuts_; ++j) {
      const Matrix others = row.select_columns(complement({j}, row.cols()));
      if (spans_everything(others.transposed(), context_)) return with_spare_column(row, j, complete(others));
    }
    for (const auto& [forward, backward] : monomial_changes(row, context_)) {
      if (const auto U = through_polynomial_ring(composed(row, forward))) return composed(*U, backward);
    }
    throw CheckFailed("the Laurent row is unimodular");
  }

  /// If the cores of the entries of a Laurent row are unimodular among polynomials.
  std::optional<Unimodular> through_polynomial_ring(const Matrix& row) {
    const Ring& ring = row.ring();
    const Matrix cores = row_cores(row.transposed());
    if (!spans_everything(cores, context_)) return std::nullopt;
    const Unimodular U = complete(cores.transposed());
    RowOperations contents;
    for (std::size_t j = 0; j < row.cols(); ++j) contents.push(ScaleRow{j, monomial_content(ring, {row(0, j)})});
    return Unimodular{transfer(U.matrix, ring), transfer(U.inverse, ring)} *
           contents.multiplied_out(ring, row.cols(), context_);
  }

  Unimodular by_patching(const Matrix& row) {
    if (const auto monic = find_monic_entry(row)) {
      Transformed work(row);
      eliminate_by_patching(work, *monic, context_);
      return pull_back(row, work, complete(work.matrix()), context_);
    }
    const auto [forward, backward] = make_an_entry_monic(row, context_);
    return composed(by_patching(composed(row, forward)), backward);
  }

  bool shortcuts_;
  Context& context_;
};

}  // namespace

Unimodular complete_zlp(const Matrix& H, Context& context, CompletionMethod method) {
  Unimodular U =
      context.unassuming([&] { return normalize_new_rows(Completer(method, context).complete(H), H.rows(), context); });
  context.assume_defined(U.matrix);
  context.assume_defined(U.inverse);
  return U;
}

// The staircase does not note what it assumes of parameters.
bool is_zlp(const Matrix& H, Context& context) {
  if (H.ring().field().parameters.empty() && is_state_space_model(H, context)) return is_zlp_by_staircase(H, context);
  return spans_everything(H.transposed(), context);
}

Completion complete(const Matrix& H, Context& context) {
  const std::size_t order = H.rows();
  if (!is_zlp(H, context)) {
    const Polynomials basis = minor_ideal(H, order, context);
    context.step(fmt::format("The Gröbner basis of the {0}x{0} minors:", order), basis);
    if (H.rows() > H.cols()) return {{Verdict::no, because::TooManyRows{}, basis}};
    return {{Verdict::no, because::MinorIdeal{order, basis}, basis}};
  }
  const Unimodular U = complete_zlp(H, context);
  context.step(fmt::format("The {0}x{0} minors generate (1): H has the right inverse", order),
               U.inverse.select_columns(index_range(0, H.rows())));
  context.step("These columns are a basis of the right kernel of H:",
               U.inverse.select_columns(index_range(H.rows(), H.cols())));
  context.step("Side by side they are unimodular, and U is their inverse.");
  context.report({"checking"});
  check_exactly(U.matrix.select_rows(index_range(0, H.rows())) == H, "U starts with H");
  check_inverse(U, context);
  return {{Verdict::yes, because::QuillenSuslin{order}}, U};
}

}  // namespace polymat
