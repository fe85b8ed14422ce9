#include "equivalence/smith.hpp"

#include <algorithm>

#include "equivalence/unit_pivot.hpp"
#include "matrix/elimination.hpp"
#include "module/ideals.hpp"
#include "module/shrink.hpp"
#include "quillen_suslin/split_kernel.hpp"
#include "ring/divisibility.hpp"

namespace polymat {
namespace {

std::string square(std::size_t order) { return std::to_string(order) + "x" + std::to_string(order); }

/// Moves a kernel that is known to split to the last rows, and returns the rank.
std::size_t lower_kernel(Transformed& A, Context& context) {
  const std::size_t count = A.matrix().rows();
  const KernelSplitting kernel = split_kernel(A.matrix(), context);
  const Unimodular& U = kernel.U.value();
  Indices order = index_range(0, count);
  std::reverse(order.begin(), order.end());
  A.apply(MixRows{index_range(0, count), {U.matrix.select_rows(order), U.inverse.select_columns(order)}}, context);
  return count - kernel.rank;
}

/// Divides by d_1, splits off a unit, and repeats.
class SmithReduction {
 public:
  explicit SmithReduction(Context& context) : context_(context) {}

  /// If it fails, failure() says why.
  std::optional<Decomposition> reduce(const Matrix& F) {
    if (F.is_zero())
      return Decomposition{Matrix::identity(F.ring(), F.rows()), F, Matrix::identity(F.ring(), F.cols())};
    const Polynomial d1 = gcd(F.ring(), F.entries());
    Transformed work(F / d1);
    std::size_t units = shrink_thoroughly(work, context_);
    std::optional<Decomposition> rest;
    if (units == 0 && !passes_test(work.matrix())) return std::nullopt;
    if (units == 0 && rank(work.matrix(), context_) < std::max(F.rows(), F.cols())) {
      rest = reduce_nonsingular_part(work);
    } else {
      if (units == 0 && expose_unit(work, context_)) units = shrink(work, context_);
      if (units == 0) return std::nullopt;
      done_ += units;
      rest = reduce(lower_right(work.matrix(), units));
    }
    if (!rest) return std::nullopt;
    Decomposition whole = pull_back(work, units, *rest, context_);
    whole.D = d1 * whole.D;
    return whole;
  }

  const Judgement& failure() const { return failure_; }

 private:
  /// Once a matrix passes, so does everything that is split from it.
  bool passes_test(const Matrix& F) {
    const std::size_t last = tested_ ? 0 : rank(F, context_);
    tested_ = true;
    for (std::size_t order = 1; order <= last; ++order) {
      const Polynomials basis = reduced_minor_ideal(F, order, context_);
      context_.step("The Gröbner basis of the " + square(done_ + order) + " reduced minors:", basis);
      if (is_unit_basis(basis)) continue;
      failure_ = {Verdict::no, "F is not equivalent to its Smith form",
                  "its " + square(done_ + order) + " reduced minors generate " + describe(basis) + ", not (1)", basis};
      return false;
    }
    return true;
  }

  /// The test makes both kernels split off, which leaves a square matrix beside zeros.
  std::optional<Decomposition> reduce_nonsingular_part(Transformed& work) {
    const std::size_t rank = lower_kernel(work, context_);
    work.on_columns([&] { return lower_kernel(work, context_); });
    const Matrix& A = work.matrix();
    const auto part = reduce(A.submatrix(index_range(0, rank), index_range(0, rank)));
    if (!part) return std::nullopt;
    return Decomposition{block_diagonal(part->U, Matrix::identity(A.ring(), A.rows() - rank)),
                         block_diagonal(part->D, lower_right(A, rank)),
                         block_diagonal(part->V, Matrix::identity(A.ring(), A.cols() - rank))};
  }

  Context& context_;
  std::size_t done_ = 0;
  bool tested_ = false;
  Judgement failure_{Verdict::unknown, "cannot tell whether F is equivalent to its Smith form",
                     "its reduced minors of every order generate (1), but its top divisor is of no kind for which that "
                     "is known to suffice, and a bounded search for a unit pivot found none"};
};

}  // namespace

Equivalence smith_form(const Matrix& F, Context& context) {
  SmithReduction reduction(context);
  const auto found = reduction.reduce(F);
  if (!found) return {reduction.failure()};
  Polynomials diagonal = diagonal_of(found->D);
  for (Polynomial& entry : diagonal) entry = entry.monic();
  return {{Verdict::yes, "F = U*D*V, with U and V unimodular and D the Smith form",
           "the reduced minors of every order generate (1), and a unit pivot was found at each step"},
          verified(F, with_diagonal(*found, diagonal), context)};
}

Equivalence cyclic_form(const Matrix& F, Context& context) {
  const Polynomial det = determinant(F, context).normalized();
  const std::size_t order = std::max<std::size_t>(F.rows(), 1) - 1;
  const Polynomials basis = minor_ideal(F, order, context);
  const std::string target = "diag(" + describe(det) + ", 1, ..., 1)";
  const std::string criterion = "its " + square(order) + " minors generate " + describe(basis);
  if (!is_unit_basis(basis)) return {{Verdict::no, "F is not equivalent to " + target, criterion + ", not (1)", basis}};
  Equivalence smith = smith_form(F, context);
  if (!smith.decomposition || F.rows() == 0) return smith;
  Polynomials diagonal{det};
  diagonal.resize(F.rows(), Polynomial(F.ring(), 1));
  return {{Verdict::yes, "F = U*D*V, with U and V unimodular and D = " + target, criterion},
          verified(F, with_diagonal(*smith.decomposition, diagonal), context)};
}

}  // namespace polymat
