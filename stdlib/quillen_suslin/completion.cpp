#include "quillen_suslin/completion.hpp"

#include "matrix/simplify.hpp"
#include "module/ideals.hpp"
#include "module/membership.hpp"
#include "quillen_suslin/assembly.hpp"
#include "quillen_suslin/column_reduction.hpp"
#include "ring/divisibility.hpp"
#include "ring/errors.hpp"

namespace polymat {
namespace {

/// Brings A to diag(I, core) by elementary operations, with as small a core as it finds. Returns the size of I.
std::size_t reduce_by_elementary_operations(Transformed& A, Context& context) {
  std::size_t units = split_off_units(A, context);
  while (units < A.matrix().rows() && reduce_a_column(A, context)) units = split_off_units(A, context);
  return units;
}

/// A 1 x 2 matrix, or any other with one more column than rows, is completed by a right inverse of its minors.
std::optional<Unimodular> complete_two_entries(const Matrix& H, Context& context) {
  if (H.rows() != 1 || H.cols() != 2) return std::nullopt;
  const auto X = lift(H.transposed(), Matrix::identity(H.ring(), 1), context);
  if (!X) return std::nullopt;
  const Polynomial& s = (*X)(0, 0);
  const Polynomial& t = (*X)(0, 1);
  return Unimodular{Matrix::from_rows(H.ring(), 2, {H.row(0), {-t, s}}),
                    Matrix::from_rows(H.ring(), 2, {{s, -H(0, 1)}, {t, H(0, 0)}})};
}

std::optional<Unimodular> complete_cheaply(const Matrix& H, bool try_right_inverse, Context& context) {
  Transformed work(H);
  const std::size_t units = reduce_by_elementary_operations(work, context);
  const Matrix core = lower_right(work.matrix(), units);
  std::optional<Unimodular> U;
  if (core.rows() == 0) U = Unimodular::identity(H.ring(), core.cols());
  if (!U) U = complete_two_entries(core, context);
  if (!U && try_right_inverse) {
    const auto X = lift(core.transposed(), Matrix::identity(H.ring(), core.rows()), context);
    if (const auto dual = complete_cheaply(*X, false, context)) U = from_right_inverse(core, *dual);
  }
  if (!U) return std::nullopt;
  return pull_back(H, work, after_identity(units, *U), context);
}

}  // namespace

std::optional<Unimodular> complete_zlp(const Matrix& H, Context& context) {
  const auto U = complete_cheaply(H, true, context);
  if (!U) return std::nullopt;
  return tidy(*U, H.rows(), context);
}

Completion complete(const Matrix& H, Context& context) {
  const std::string order = std::to_string(H.rows());
  const std::string minors = "its " + order + "x" + order + " minors generate ";
  if (!spans_everything(H.transposed(), context)) {
    const Polynomials basis = minor_ideal(H, H.rows(), context);
    const std::string reason =
        H.rows() > H.cols() ? "it has more rows than columns" : minors + describe(basis) + ", not (1)";
    return {{Verdict::no, "no unimodular matrix starts with these rows", reason, basis}};
  }
  const auto U = complete_zlp(H, context);
  if (!U) return {{Verdict::unknown, "no completion was found", "elementary operations and shortcuts were tried"}};
  check_exactly(U->matrix.select_rows(index_range(0, H.rows())) == H, "U starts with H");
  check_exactly((U->matrix * U->inverse).is_identity(), "U * inverse = I");
  return {{Verdict::yes, "U is unimodular and starts with these rows",
           minors + "(1), so the Quillen-Suslin theorem applies"},
          U};
}

}  // namespace polymat
