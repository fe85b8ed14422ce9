#include "factorization/along_coordinate.hpp"

#include "matrix/elimination.hpp"
#include "matrix/minors.hpp"
#include "matrix/simplify.hpp"
#include "module/ideals.hpp"
#include "module/syzygies.hpp"
#include "quillen_suslin/completion.hpp"
#include "quillen_suslin/free_basis.hpp"
#include "ring/divisibility.hpp"
#include "ring/errors.hpp"

namespace polymat {
namespace {

Matrix restricted(const Matrix& F, const Coordinate& h) {
  return F.map([&](const Polynomial& p) { return h.restrict(p); });
}

/// Moves the zero rows to the top, and counts them.
std::size_t raise_zero_rows(Transformed& A, Context& context) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < A.matrix().rows(); ++i) {
    if (!A.matrix().is_zero_row(i)) continue;
    if (i != count) A.apply(SwapRows{i, count}, context);
    ++count;
  }
  return count;
}

}  // namespace

KernelModulo kernel_modulo(const Matrix& F, const Coordinate& h, Context& context) {
  // Plain row operations often expose the kernel, and then they are the completion too.
  Transformed work(restricted(F, h));
  lighten_rows(work, context);
  const std::size_t exposed = raise_zero_rows(work, context);
  const Indices rest = index_range(exposed, F.rows());
  const Matrix kernel = syzygy_generators(work.matrix().select_rows(rest), context);
  const RankProfile profile = rank_profile(kernel, context);

  // The reduced minors of a kernel are the column reduced minors, up to sign and order.
  KernelModulo result{
      exposed + profile.rank(), reduced_minor_ideal(kernel.select_rows(profile.rows), profile.rank(), context), {}};
  if (!is_unit_basis(result.reduced_minors)) return result;
  RowOperations operations = work.left();
  if (profile.rank() > 0) operations.push(MixRows{rest, complete_zlp(free_basis(kernel, context).value(), context)});
  result.U = operations.multiplied_out(F.ring(), F.rows(), context);
  return result;
}

LeftFactor extract_rows(const Matrix& F, const Unimodular& U, const Polynomial& h, std::size_t count) {
  LeftFactor factor{U.inverse, U.matrix * F, power(h, count)};
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j < F.rows(); ++j) factor.G(j, i) = factor.G(j, i) * h;
    for (std::size_t j = 0; j < F.cols(); ++j) factor.F1(i, j) = factor.F1(i, j) / h;
  }
  return factor;
}

Factorization factor_along(const Matrix& F, const Polynomial& h, Context& context) {
  if (h.is_constant()) throw MathError("h is the constant " + describe(h) + ", and must hold a variable");
  const auto coordinate = Coordinate::of(h);
  if (!coordinate) {
    return {{Verdict::unknown, "cannot tell whether F has a left factor along " + describe(h),
             "h is not of the form c*z - f"}};
  }
  const auto [r, reduced_minors, U] = kernel_modulo(F, *coordinate, context);
  const std::string modulo_h = "modulo " + describe(h) + ", F has rank " + std::to_string(F.rows() - r);
  const std::string target = "left factor with determinant " + describe(power(h, std::max<std::size_t>(r, 1)));
  if (r == 0) {
    const Matrix nonsingular = F.select_columns(rank_profile(restricted(F, *coordinate), context).cols);
    const std::string reason = describe(h) + " does not divide d_" + std::to_string(F.rows()) + ": " + modulo_h;
    return {{Verdict::no, "F has no " + target, reason, nonsingular}, {}, r};
  }
  const std::string criterion = modulo_h + ", and its column reduced minors generate " + describe(reduced_minors);
  if (U) {
    const std::string reason = r == F.rows() ? describe(h) + " divides every entry of F" : criterion;
    return {
        {Verdict::yes, "F = G*F1, where G is a " + target, reason}, verified(F, extract_rows(F, *U, h, r), context), r};
  }
  if (r == 1 && !is_unit_basis(reduced_minors)) {
    return {{Verdict::no, "F has no " + target, criterion + ", not (1)", reduced_minors}, {}, r};
  }
  return {{Verdict::unknown, "cannot tell whether F has a " + target, criterion}, {}, r};
}

}  // namespace polymat
