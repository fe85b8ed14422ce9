#include "factorization/along_coordinate.hpp"

#include "base/errors.hpp"
#include "factorization/lattice.hpp"
#include "linear/assumptions.hpp"
#include "linear/elimination.hpp"
#include "linear/minors.hpp"
#include "module/unmixing.hpp"
#include "quillen_suslin/split_kernel.hpp"
#include "ring/divisibility.hpp"

namespace polymat {
namespace {

void explain_kernel(const Matrix& F, const Matrix& modulo_h, const KernelSplitting& kernel, Context& context) {
  constexpr double most_minors_to_show = 50;
  if (!context.explaining()) return;
  Context aside = context.aside();
  context.step("F modulo h:", modulo_h);
  context.step("Its rank is " + std::to_string(F.rows() - kernel.rank) + ", so r = " + std::to_string(kernel.rank) +
               ".");
  if (kernel.rank == 0) return;
  if (subset_count(F.rows(), kernel.rank) <= most_minors_to_show)
    context.step("Its column reduced minors:", column_reduced_minors(modulo_h, aside));
  context.step("The Gröbner basis of the column reduced minors:", kernel.reduced_minors);
  if (!kernel.U) return;
  context.step("H, a ZLP matrix with H*F = 0 modulo h:", kernel.U->matrix.select_rows(index_range(0, kernel.rank)));
  context.step("U, a unimodular matrix that starts with H:", kernel.U->matrix);
  context.step("U*F, whose first r rows h divides:", kernel.U->matrix * F);
  context.step("Up to column operations, G is the inverse of U times diag(h, ..., h, 1, ..., 1).");
}

}  // namespace

LeftFactor extract_rows(const Matrix& F, const Unimodular& U, const Polynomial& h, std::size_t count) {
  LeftFactor factor{U.inverse, U.matrix * F, power(h, count)};
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j < F.rows(); ++j) factor.G(j, i) = factor.G(j, i) * h;
    for (std::size_t j = 0; j < F.cols(); ++j) factor.F1(i, j) = factor.F1(i, j) / h;
  }
  return factor;
}

Factorization factor_along(const Matrix& F, const Polynomial& h, Context& context) {
  const auto coordinate = Coordinate::of(h);
  if (!coordinate) throw MathError("Algorithm 1 needs an h of the form c*z - f");
  assume_prime(h, context);
  const Matrix B = restrict(F, *coordinate, context);
  const KernelSplitting kernel = split_kernel(B, context);
  explain_kernel(F, B, kernel, context);
  const auto& [r, reduced_minors, U] = kernel;
  const std::string modulo_h = "modulo " + describe(h) + ", F has rank " + std::to_string(F.rows() - r);
  const std::string target = "left factor with determinant " + describe(power(h, std::max<std::size_t>(r, 1)));
  if (r == 0) {
    const Matrix nonsingular = F.select_columns(rank_profile(B, context).cols);
    const std::string reason = describe(h) + " does not divide d_" + std::to_string(F.rows()) + ": " + modulo_h;
    return {{Verdict::no, "F has no " + target, reason, nonsingular}, {}, r};
  }
  const std::string criterion = modulo_h + ", and its column reduced minors generate " + describe(reduced_minors);
  if (U) {
    const std::string reason = r == F.rows() ? describe(h) + " divides every entry of F" : criterion;
    return {
        {Verdict::yes, "F = G*F1, where G is a " + target, reason}, verified(F, extract_rows(F, *U, h, r), context), r};
  }
  if (r == 1) return {{Verdict::no, "F has no " + target, criterion + ", not (1)", reduced_minors}, {}, r};
  if (local_problems(without_units(F, context).core, {{h, r}}, context).front().is_forced()) {
    const std::string forced =
        ", while " + describe(power(h, r + 1)) + " does not divide d_" + std::to_string(F.rows());
    return {{Verdict::no, "F has no " + target, criterion + ", not (1)" + forced, reduced_minors}, {}, r};
  }
  return {{Verdict::unknown, "cannot tell whether F has a " + target, criterion}, {}, r};
}

}  // namespace polymat
