#include "equivalence/diagonal.hpp"

#include <algorithm>

#include "factorization/along_coordinate.hpp"
#include "matrix/elimination.hpp"
#include "matrix/simplify.hpp"
#include "module/ideals.hpp"
#include "ring/divisibility.hpp"

namespace polymat {
namespace {

/// Decides a square F with det F = c * h^r, where h is a coordinate.
Equivalence by_the_theorem(const Matrix& F, const PrimePower& det, const Coordinate& h, std::size_t units,
                           Context& context) {
  const Ring& ring = F.ring();
  const KernelModulo kernel = kernel_modulo(F, h, context);
  const std::size_t order = F.rows() - kernel.corank;
  const std::string size = std::to_string(order + units);
  const Polynomials minors = minor_ideal(F.map([&](const Polynomial& p) { return h.restrict(p); }), order, context);
  const std::string criterion = "det F is a constant times " + describe(power(det.prime, det.exponent)) + "; modulo " +
                                describe(det.prime) + ", F has rank " + size + ", and its " + size + "x" + size +
                                " minors generate " + describe(minors);
  if (!is_unit_basis(minors))
    return {{Verdict::no, "F is equivalent to no diagonal matrix", criterion + ", not (1)", minors}};
  if (kernel.corank != det.exponent || !kernel.U) return {{Verdict::unknown, "cannot tell", criterion}};
  Polynomials diagonal(kernel.corank, det.prime);
  diagonal.resize(F.rows(), Polynomial(ring, 1));
  return {{Verdict::yes, "F = U*D*V, with U and V unimodular", criterion},
          Decomposition{kernel.U->inverse, Matrix::diagonal(ring, diagonal),
                        extract_rows(F, *kernel.U, det.prime, kernel.corank).F1}};
}

Equivalence diagonalize_core(const Matrix& F, std::size_t units, Context& context) {
  const Matrix rows = Matrix::identity(F.ring(), F.rows());
  const Matrix cols = Matrix::identity(F.ring(), F.cols());
  const Judgement found{Verdict::yes, "F = U*D*V, with U and V unimodular", "elementary operations make F diagonal"};
  if (F.is_diagonal()) return {found, Decomposition{rows, F, cols}};
  if (F.is_square()) {
    const Factored det = factor(determinant(F, context));
    if (det.powers.empty() && det.unit.is_unit()) return {found, Decomposition{F, rows, cols}};
    const auto h = det.powers.size() == 1 ? Coordinate::of(det.powers.front().prime) : std::nullopt;
    if (h) return by_the_theorem(F, det.powers.front(), *h, units, context);
  }
  return {
      {Verdict::unknown, "cannot tell whether F is equivalent to a diagonal matrix", "det F is no power of c*z - f"}};
}

}  // namespace

Equivalence diagonalize(const Matrix& F, Context& context) {
  Transformed work(F);
  const std::size_t units = split_off_units(work, context);
  Equivalence result = diagonalize_core(lower_right(work.matrix(), units), units, context);
  if (!result.decomposition) return result;
  const Decomposition whole = pull_back(work, units, *result.decomposition, context);
  Polynomials diagonal = diagonal_of(whole.D);
  for (Polynomial& entry : diagonal) entry = entry.normalized();
  std::stable_sort(diagonal.begin(), diagonal.end(),
                   [](const Polynomial& a, const Polynomial& b) { return a.degree() > b.degree(); });
  result.decomposition = verified(F, with_diagonal(whole, diagonal), context);
  return result;
}

}  // namespace polymat
