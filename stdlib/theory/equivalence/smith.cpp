#include "theory/equivalence/smith.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "algebra/assumptions.hpp"
#include "algebra/ideals.hpp"
#include "algebra/linear.hpp"
#include "algebra/minors.hpp"
#include "algebra/one_variable.hpp"
#include "algebra/rings.hpp"
#include "algebra/sylvester.hpp"
#include "algebra/unmixing.hpp"
#include "matrix/laurent.hpp"
#include "matrix/simplify.hpp"
#include "ring/divisibility.hpp"
#include "ring/substitution.hpp"
#include "theory/completion/completion.hpp"
#include "theory/completion/left_kernel.hpp"
#include "theory/completion/state_space.hpp"
#include "theory/equivalence/adapted_basis.hpp"
#include "theory/equivalence/cofactors.hpp"
#include "theory/equivalence/padding.hpp"
#include "theory/equivalence/splitting.hpp"
#include "theory/equivalence/triangular.hpp"
#include "theory/equivalence/unit_pivot.hpp"
#include "theory/factorization/whole.hpp"

namespace polymat {
namespace {

/// Moves a kernel that is known to split to the last rows, and returns the rank.
std::size_t lower_kernel(Transformed& A, Context& context) {
  const std::size_t count = A.matrix().rows();
  const LeftKernel kernel(A.matrix(), context);
  const Unimodular U = kernel.completed_basis(context);
  Indices order = index_range(0, count);
  std::reverse(order.begin(), order.end());
  A.apply(MixRows{index_range(0, count), {U.matrix.select_rows(order), U.inverse.select_columns(order)}}, context);
  return count - kernel.rank();
}

/// From a basis that is adapted to A at all of its primes.
Decomposition in_basis(const Matrix& A, const Unimodular& U) {
  Indices ascending = index_range(0, A.rows());
  std::reverse(ascending.begin(), ascending.end());
  Matrix V = U.matrix.select_rows(ascending) * A;
  Polynomials diagonal;
  for (std::size_t i = 0; i < V.rows(); ++i)
    V.set_row(i, (V.select_rows({i}) / diagonal.emplace_back(gcd(A.ring(), V.row(i)))).entries());
  return {U.inverse.select_columns(ascending), Matrix::diagonal(A.ring(), diagonal), V};
}

/// Divides by d_1, splits off a unit, and repeats.
class SmithReduction {
 public:
  explicit SmithReduction(Context& context) : context_(context) {}

  /// If it fails, failure() says why.
  std::optional<Decomposition> run(const Matrix& F) {
    if (auto found = reduce(F); found || failure_.verdict == Verdict::no) return found;
    if (auto found = reduce_by_padding(F)) return found;
    const bool has_pivoted = done_ > 0;
    is_patient_ = true;
    is_stuck_ = false;
    if (auto found = reduce(F); found || !has_pivoted) return found;
    // Pivots can leave a rest that is mixed more heavily than the whole.
    is_stuck_ = false;
    return reduce_by_summand(Transformed(F), factors_of(F), context_.budgets.step_of_search);
  }

  const Finding& failure() const { return failure_; }

 private:
  std::optional<Decomposition> reduce(const Matrix& F) {
    if (F.is_zero())
      return Decomposition{Matrix::identity(F.ring(), F.rows()), F, Matrix::identity(F.ring(), F.cols())};
    if (auto found = smith_form_in_one_variable(F, context_)) return found;
    const Polynomial d1 = gcd(F.ring(), F.entries());
    context_.assume_nonzero(d1);
    Transformed work(F / d1);
    if (auto whole = has_many_parameters(F) ? reduce_over_parameters(work) : std::nullopt)
      return Decomposition{whole->U, d1 * whole->D, whole->V};
    const std::size_t units = split_off_units_in_sight(work);
    auto whole = is_left_to_completion(F / d1, work, units) ? reduce_by_completion(F / d1) : std::nullopt;
    if (!whole && units == 0 && !passes_test(work.matrix())) return std::nullopt;
    if (!whole) whole = units > 0 ? reduce_after(units, work) : reduce_without_unit(work);
    if (whole) whole->D = d1 * whole->D;
    return whole;
  }

  std::optional<Decomposition> reduce_by_padding(const Matrix& F) {
    const auto attempt = [&] {
      const Matrix D = Matrix::diagonal(F.ring(), factors_of(F));
      return through_cokernels(F, block_diagonal(D, Matrix(F.ring(), F.rows() - D.rows(), F.cols() - D.cols())),
                               context_);
    };
    return context_.quietly([&] { return context_.try_within(context_.budgets.low_degree_maps, attempt); })
        .value_or(std::nullopt);
  }

  /// To lighten entries would divide by sums of parameters, which makes them heavier.
  std::optional<Decomposition> reduce_over_parameters(const Transformed& work) {
    if (auto found = smith_form_by_cofactors(work.matrix(), context_)) return found;
    Transformed trial = work;
    const std::size_t units = split_off_units(trial, Effort::pivots, context_);
    return units > 0 ? reduce_after(units, trial) : std::nullopt;
  }

  /// A dense state-space model that is ZLP gets only a glance.
  std::size_t split_off_units_in_sight(Transformed& work) {
    const Matrix wide = work.matrix().rows() < work.matrix().cols() ? work.matrix() : work.matrix().transposed();
    if (!is_state_space_model(wide, context_) || !context_.unassuming([&] { return is_zlp(wide, context_); }))
      return split_off_units(work, Effort::bases, context_);
    Transformed trial = work;
    const auto units = context_.within_budget(context_.budgets.unmixing_of_model,
                                              [&] { return split_off_units(trial, Effort::bases, context_); });
    if (units) work = std::move(trial);
    return units.value_or(0);
  }

  /// In two variables, where unmixing has not helped.
  static bool is_left_to_completion(const Matrix& F, const Transformed& work, std::size_t units) {
    return !F.is_square() && is_in_reach_of_staircase(F) &&
           (units == 0 || weight(lower_right(work.matrix(), units).entries()) >= weight(F.entries()));
  }

  /// If F = G * F1 with G square and F1 ZLP, then F = [G, 0] * V for a completion V of F1. No minors are listed. A
  /// failure is left to the general way, which finds the first order that fails.
  std::optional<Decomposition> reduce_by_completion(const Matrix& F) {
    if (F.rows() > F.cols()) {
      const auto found = reduce_by_completion(F.transposed());
      if (!found) return std::nullopt;
      return Decomposition{found->V.transposed(), found->D.transposed(), found->U.transposed()};
    }
    const auto factors = context_.quietly([&] { return context_.unassuming([&] { return zero_prime_factor(F); }); });
    if (!factors) return std::nullopt;
    const auto& [G, F1] = *factors;
    const auto part = context_.quietly([&] { return SmithReduction(context_).run(G); });
    if (!part) return std::nullopt;
    const Matrix V = complete_zlp(F1, context_).matrix;
    return Decomposition{part->U, beside(part->D, Matrix(F.ring(), F.rows(), F.cols() - F.rows())),
                         stack(part->V * F1, V.select_rows(index_range(F.rows(), F.cols())))};
  }

  std::optional<std::pair<Matrix, Matrix>> zero_prime_factor(const Matrix& F) {
    if (is_zlp(F, context_)) return std::pair(Matrix::identity(F.ring(), F.rows()), F);
    if (minor_gcd(F, F.rows(), context_).is_constant()) return std::nullopt;
    const auto factors = minor_prime_factor(F, context_).factors;
    return factors && is_zlp(factors->second, context_) ? factors : std::nullopt;
  }

  /// Once a matrix passes, so does everything that is split from it.
  bool passes_test(const Matrix& F) {
    const std::size_t last = tested_ ? 0 : rank(F, context_);
    tested_ = true;
    for (std::size_t order = 1; order <= last; ++order) {
      const Polynomials basis = reduced_minor_ideal(F, order, context_);
      context_.step(fmt::format("The Gröbner basis of the {0}x{0} reduced minors:", done_ + order), basis);
      if (is_unit_basis(basis)) continue;
      failure_ = {Verdict::no, because::ReducedMinors{done_ + order, basis}, basis};
      return false;
    }
    return true;
  }

  std::optional<Decomposition> reduce_after(std::size_t units, const Transformed& work) {
    done_ += units;
    const auto rest = reduce(lower_right(work.matrix(), units));
    return rest ? std::optional(pull_back(work, units, *rest, context_)) : std::nullopt;
  }

  /// Searches come before the constructions that always succeed, since their matrices are far smaller.
  std::optional<Decomposition> reduce_without_unit(Transformed& work) {
    const Budgets& budgets = context_.budgets;
    const Matrix A = work.matrix();
    const Polynomials factors = factors_of(A);
    const bool is_singular = factors.size() < std::max(A.rows(), A.cols());
    Polynomials primes;
    for (const PrimePower& part : factor(factors.back()).powers) primes.push_back(part.prime);
    const bool is_easy = primes.empty() || (primes.size() == 1 && Coordinate::of(primes.front()));
    const auto construct = [&] {
      Transformed trial = work;
      return is_singular ? reduce_nonsingular_part(trial) : reduce_by_theorem(trial, primes);
    };
    const auto within = [&](Budgets::Work budget) {
      return is_easy || is_singular ? context_.within_budget(budget, construct) : std::nullopt;
    };
    if (const auto found = within(budgets.completion_glance)) return *found;
    if (auto found = reduce_by_summand(work, factors, budgets.first_turn_of_search); found || is_stuck_) return found;
    if (const auto found = within(budgets.rival_completion)) return *found;
    if (!is_singular && split_off_unit_by_search(work, context_)) return reduce_after(1, work);
    auto found = is_patient_ ? reduce_by_summand(work, factors, budgets.low_degree_maps) : std::nullopt;
    if (is_patient_ && !found && !is_stuck_) found = construct();
    is_stuck_ = !found;
    return found;
  }

  Polynomials factors_of(const Matrix& A) {
    return context_.unassuming([&] { return invariant_factors(A, context_); });
  }

  std::optional<Decomposition> reduce_by_summand(Transformed work, Polynomials factors, Budgets::Work budget) {
    factors.erase(std::unique(factors.begin(), factors.end()), factors.end());
    const auto found = context_.quietly([&] { return split_off_entry(work, 0, factors, budget, context_); });
    if (found) context_.step("Two maps of low degree split off the entry:", factors[*found]);
    const auto rest = found ? reduce(lower_right(work.matrix(), 1)) : std::nullopt;
    if (!rest) return std::nullopt;
    Decomposition whole = pull_back(work, 1, *rest, context_);
    whole.D(0, 0) = factors[*found];
    return whole;
  }

  std::optional<Decomposition> reduce_by_theorem(Transformed& work, const Polynomials& primes) {
    const Matrix A = work.matrix();
    const bool is_laurent = A.ring().is_laurent();
    if (primes.empty()) return pull_back(work, 0, in_basis(A, Unimodular::identity(A.ring(), A.rows())), context_);
    if (primes.size() == 1 &&
        (Coordinate::of(primes.front()) || (!is_laurent && primes.front().variables().size() == 1)))
      return pull_back(work, 0, in_basis(A, adapted_basis(A, primes.front(), context_)), context_);
    if (is_laurent || !are_triangular(primes)) return std::nullopt;
    split_off_unit_at_primes(work, primes, context_);
    return reduce_after(1, work);
  }

  /// The test makes both kernels split off, which leaves a square matrix beside zeros.
  std::optional<Decomposition> reduce_nonsingular_part(Transformed& work) {
    const std::size_t rank = lower_kernel(work, context_);
    work.on_columns([&] { return lower_kernel(work, context_); });
    const Matrix& A = work.matrix();
    const auto part = reduce(A.submatrix(index_range(0, rank), index_range(0, rank)));
    if (!part) return std::nullopt;
    const Decomposition padded{block_diagonal(part->U, Matrix::identity(A.ring(), A.rows() - rank)),
                               block_diagonal(part->D, lower_right(A, rank)),
                               block_diagonal(part->V, Matrix::identity(A.ring(), A.cols() - rank))};
    return pull_back(work, 0, padded, context_);
  }

  Context& context_;
  std::size_t done_ = 0;
  bool tested_ = false;
  bool is_patient_ = false;
  /// Once a rest has failed, the pass ends. To try other splits at each level would take exponential time.
  bool is_stuck_ = false;
  Finding failure_{Verdict::unknown, because::UnitPivots{}};
};

/// More is known over the polynomial ring, and a Smith form there is one over the Laurent ring.
std::optional<Decomposition> smith_form_of_core(const Ring& ring, const MonomialScaling& scaling, Context& context) {
  const Matrix& P = scaling.core;
  const auto found = context.quietly([&] { return SmithReduction(context).run(P); });
  if (!found) return std::nullopt;
  return Decomposition{Matrix::diagonal(ring, scaling.rows) * transfer(found->U, ring), transfer(found->D, ring),
                       transfer(found->V, ring) * Matrix::diagonal(ring, scaling.columns)};
}

}  // namespace

Equivalence smith_form(const Matrix& F, Context& context) {
  require(F.ring(), Need::field);
  SmithReduction reduction(context);
  const auto core = core_in_one_variable(F);
  auto found = core ? smith_form_of_core(F.ring(), *core, context) : reduction.run(F);
  if (!found && !core && F.ring().is_laurent() && reduction.failure().verdict == Verdict::unknown)
    found = smith_form_of_core(F.ring(), without_monomial_contents(F), context);
  if (!found) return {reduction.failure()};
  Polynomials diagonal = diagonal_of(found->D);
  for (Polynomial& entry : diagonal) {
    entry = entry.normalized().monic();
    context.as_claim([&] { assume_monomial_content(entry, context); });
  }
  std::ranges::stable_sort(diagonal, {}, [](const Polynomial& p) { return std::pair(p.is_zero(), p.degree()); });
  for (std::size_t i = 1; i < diagonal.size(); ++i)
    check_exactly(divides(diagonal[i - 1], diagonal[i]), "each entry of D divides the next");
  const because::Reason reason =
      F.variables().size() <= 1 ? because::Reason(because::OneVariable{}) : because::UnitPivots{};
  return {{Verdict::yes, reason}, verified(F, with_diagonal(*found, diagonal), context)};
}

Equivalence cyclic_form(const Matrix& F, Context& context) {
  const std::size_t order = std::max<std::size_t>(F.rows(), 1) - 1;
  const because::MinorIdeal criterion{order, minor_ideal(F, order, context)};
  if (!is_unit_basis(criterion.ideal)) return {{Verdict::no, criterion, criterion.ideal}};
  Equivalence smith = smith_form(F, context);
  if (!smith.decomposition || F.rows() == 0) return smith;
  Polynomials diagonal{smith.decomposition->D(order, order).normalized()};
  diagonal.resize(F.rows(), Polynomial(F.ring(), 1));
  return {{Verdict::yes, criterion}, verified(F, with_diagonal(*smith.decomposition, diagonal), context)};
}

}  // namespace polymat
