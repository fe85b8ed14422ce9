#include "theory/equivalence/pair.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algebra/ideals.hpp"
#include "ring/divisibility.hpp"
#include "theory/equivalence/core_pair.hpp"
#include "theory/equivalence/diagonal.hpp"
#include "theory/equivalence/intertwiners.hpp"
#include "theory/equivalence/padding.hpp"
#include "theory/equivalence/smith.hpp"
#include "theory/equivalence/summands.hpp"
#include "theory/homology/invariants.hpp"

namespace polymat {
namespace {

/// Compares the ideals of minors one order at a time, and goes on where it was stopped.
class MinorComparison {
 public:
  MinorComparison(const Matrix& A, const Matrix& B)
      : A_(A), B_(B), orders_(index_range(1, std::min(A.rows(), A.cols()) + 1)) {
    // The ideals of low order are the simplest witnesses, but the determinant needs no Gröbner basis.
    constexpr std::size_t few_orders = 4;
    constexpr std::size_t few_terms = 60;
    if (orders_.size() <= few_orders && !(A.is_square() && A.term_count() > few_terms)) std::ranges::reverse(orders_);
  }

  std::optional<Finding> run(std::optional<Budgets::Work> budget, Context& context) {
    const auto all = [&] {
      std::optional<Finding> found;
      while (!found && !orders_.empty()) found = next(context);
      return found;
    };
    if (const auto found = budget ? context.within_budget(*budget, all) : std::make_optional(all())) return *found;
    // A determinant needs no Gröbner basis, and costs less than any search.
    const auto top = std::ranges::find(orders_, A_.rows());
    if (!A_.is_square() || top == orders_.end()) return std::nullopt;
    std::rotate(top, top + 1, orders_.end());
    return next(context);
  }

 private:
  std::optional<Finding> next(Context& context) {
    const std::size_t order = orders_.back();
    const Polynomials of_A = minor_ideal(A_, order, context);
    const Polynomials of_B = minor_ideal(B_, order, context);
    orders_.pop_back();
    context.step(fmt::format("The Gröbner basis of the {0}x{0} minors of A:", order), of_A);
    if (are_same_basis(of_A, of_B, context)) return std::nullopt;
    context.step("That of B:", of_B);
    return Finding{Verdict::no, because::MinorsDiffer{order, of_A, of_B}, of_A};
  }

  const Matrix& A_;
  const Matrix& B_;
  /// The next one is last.
  Indices orders_;
};

/// Each method decides, or gives nothing.
class PairSearch {
 public:
  using Found = std::optional<Equivalence>;

  PairSearch(const Matrix& A, const Matrix& B, Context& context) : A_(A), B_(B), context_(context), stages_{{A, B}} {}

  // Lighter matrices have more maps of low degree, among which the invertible ones can be harder to find. So each stage
  // has a turn.
  Found by_cheap_methods() {
    const auto by_maps = [&]() -> Found {
      if (auto found = stages_.back().by_grading(context_)) return found;
      return stages_.back().by_low_degree(context_.budgets.first_turn_of_search, context_);
    };
    const auto by_smith_form = [&] { return context_.quietly([&] { return through_smith_form(); }); };
    if (stack(A_, B_).variables().size() <= 1) return by_smith_form();
    if (auto found = by_maps()) return found;
    if (auto found = has_next_stage(&CorePair::take_out_units) ? by_maps() : std::nullopt) return found;
    without_units_ = stages_.size() - 1;
    if (auto found = has_next_stage(&CorePair::take_out_zeros) ? by_maps() : std::nullopt) return found;
    if (auto found = bounded(3 * context_.budgets.first_turn_of_search, [&] { return by_padding(); })) return found;
    return by_smith_form();
  }

  Found by_invariants() {
    const Budgets::Work budget = context_.budgets.invariant;
    if (auto found = bounded(budget, [&] { return by_singular_intertwiners(); })) return found;
    if (auto found = bounded(budget, [&] { return as_found(refuted_by_determinant_class(A_, B_, context_)); }))
      return found;
    if (auto found = bounded(budget, [&] {
          return as_found(refuted_by_grading({A_, context_}, {B_, context_}, context_));
        }))
      return found;
    return bounded(budget, [&] { return by_ext(); });
  }

  Found by_searches() {
    const Budgets& budgets = context_.budgets;
    for (std::size_t k = stages_.size(); k-- > 0;) {
      if (auto found = stages_[k].by_low_degree(budgets.low_degree_maps / stages_.size(), context_)) return found;
    }
    if (auto found = bounded(budgets.pair_search, [&] { return by_padding(); })) return found;
    if (auto found = bounded(budgets.pair_search, [&] { return through_diagonal(); })) return found;
    return bounded(budgets.pair_search, [&] { return by_combination(); });
  }

 private:
  template <class Method>
  Found bounded(Budgets::Work budget, const Method& method) {
    return context_.quietly([&] { return context_.try_within(budget, method); }).value_or(std::nullopt);
  }

  static Found as_found(const std::optional<Finding>& finding) {
    return finding ? Found(Equivalence{*finding}) : std::nullopt;
  }

  bool has_next_stage(bool (CorePair::*take_out)(Context&)) {
    CorePair next = stages_.back();
    if (!context_.quietly([&] { return (next.*take_out)(context_); })) return false;
    context_.step("Unimodular operations lighten A, and without its unit pivots and zeros it is:", next.first());
    context_.step("And B is:", next.second());
    stages_.push_back(std::move(next));
    return true;
  }

  Found by_padding() {
    auto found = through_cokernels(A_, B_, context_);
    if (const auto turned = found ? std::nullopt : through_cokernels(A_.transposed(), B_.transposed(), context_))
      found = {turned->V.transposed(), B_, turned->U.transposed()};
    return found ? Found(Equivalence{{Verdict::yes, because::PaddedIsomorphism{}}, found}) : std::nullopt;
  }

  /// From decompositions of A and of B with one middle matrix.
  Equivalence through_middle(const Decomposition& of_A, const Decomposition& of_B) {
    return {{Verdict::yes, because::CommonDiagonal{}},
            Decomposition{of_A.U * with_inverse(of_B.U, context_).inverse, B_,
                          with_inverse(of_B.V, context_).inverse * of_A.V}};
  }

  Found through_smith_form() {
    const auto of_B = smith_form(B_, context_).decomposition;
    const auto of_A = of_B ? smith_form(A_, context_).decomposition : std::nullopt;
    return of_A && of_A->D == of_B->D ? Found(through_middle(*of_A, *of_B)) : std::nullopt;
  }

  Found through_diagonal() {
    const auto of_B = diagonalize(B_, context_).decomposition;
    if (!of_B) return std::nullopt;
    const Polynomials diagonal = diagonal_of(of_B->D);
    Polynomials nonzero = diagonal;
    std::erase_if(nonzero, std::mem_fn(&Polynomial::is_zero));
    const auto of_A = split_into(A_, nonzero, context_).decomposition;
    if (!of_A || !std::ranges::is_permutation(diagonal, diagonal_of(of_A->D), are_associates)) return std::nullopt;
    return through_middle(with_diagonal(*of_A, diagonal), *of_B);
  }

  Found by_singular_intertwiners() {
    const CorePair& cores = stages_[without_units_];
    generators_ = intertwiners(cores.first(), cores.second(), context_);
    const auto part = singular_part(generators_, cores.first(), context_);
    if (!part) return std::nullopt;
    const auto [of_A, of_B] = cores.as_evidence(context_);
    return Equivalence{{Verdict::no, because::SingularIntertwiners{of_A, of_B, part->name}, part->rows}};
  }

  Found by_combination() {
    const auto pair = unimodular_pair(generators_, context_);
    if (!pair) return std::nullopt;
    return stages_[without_units_].from_cores(pair->U, with_inverse(pair->W, context_).inverse, because::Intertwiners{},
                                              context_);
  }

  Found by_ext() {
    if (const auto found = refuted_by_ext({A_, context_}, {B_, context_}, context_)) return as_found(found);
    auto found = refuted_by_ext({A_.transposed(), context_}, {B_.transposed(), context_}, context_);
    if (found) found->reason.get<because::ExtDiffers>().is_of_transposes = true;
    return as_found(found);
  }

  const Matrix& A_;
  const Matrix& B_;
  Context& context_;
  std::vector<CorePair> stages_;
  std::size_t without_units_ = 0;
  std::vector<Intertwiner> generators_;
};

Equivalence decide(const Matrix& A, const Matrix& B, Context& context) {
  MinorComparison minors(A, B);
  if (const auto finding = minors.run(context.budgets.first_turn_of_search, context)) return {*finding};
  PairSearch search(A, B, context);
  if (auto found = search.by_cheap_methods()) return *found;
  if (const auto finding = minors.run(context.budgets.invariant, context)) return {*finding};
  if (auto found = search.by_invariants()) return *found;
  if (auto found = search.by_searches()) return *found;
  return {minors.run(std::nullopt, context).value_or(Finding{Verdict::unknown, because::Intertwiners{}})};
}

}  // namespace

Equivalence equivalent(const Matrix& A, const Matrix& B, Context& context) {
  require_same_ring(A.ring(), B.ring());
  if (A.shape() != B.shape()) return {{Verdict::no, because::ShapesDiffer{A.shape(), B.shape()}, B}};
  Equivalence result = decide(A, B, context);
  if (result.decomposition) context.step("A*W = U*B holds with the unimodular U =", result.decomposition->U);
  if (result.decomposition) result.decomposition = verified(A, *result.decomposition, context);
  return result;
}

}  // namespace polymat
