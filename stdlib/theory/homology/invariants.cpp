#include "theory/homology/invariants.hpp"

#include "algebra/ideals.hpp"
#include "algebra/membership.hpp"
#include "algebra/unmixing.hpp"
#include "matrix/entrywise.hpp"
#include "theory/homology/graded.hpp"
#include "theory/homology/homomorphisms.hpp"

namespace polymat {

Presentation::Presentation(const Matrix& A, Context& context) : given_(A), core_(A), to_core_(A), from_core_(A) {
  Transformed work(A);
  const std::size_t units = split_off_units(work, within_reach(Effort::degrees, work.matrix(), context), context);
  const Indices kept = index_range(units, A.cols());
  const Unimodular V = work.right().multiplied_out(A.ring(), A.cols(), context).transposed();
  core_ = lower_right(work.matrix(), units).without_zero_rows();
  to_core_ = V.matrix.select_columns(kept);
  from_core_ = V.inverse.select_rows(kept);
}

std::optional<Finding> refuted_by_fitting_ideal(const Matrix& A, const Matrix& B, std::size_t j, Context& context) {
  const Polynomials of_A = fitting_ideal(A, static_cast<long>(j), context);
  const Polynomials of_B = fitting_ideal(B, static_cast<long>(j), context);
  if (are_same_basis(of_A, of_B, context)) return std::nullopt;
  return Finding{Verdict::no, because::FittingIdealsDiffer{j, of_A, of_B}, of_A};
}

std::optional<Finding> refuted_by_fitting_ideals(const Presentation& A, const Presentation& B, Context& context) {
  for (std::size_t j = std::max(A.core().cols(), B.core().cols()); j-- > 0;) {
    if (auto finding = refuted_by_fitting_ideal(A.core(), B.core(), j, context)) return finding;
  }
  return std::nullopt;
}

std::optional<Finding> refuted_by_grading(const Presentation& A, const Presentation& B, Context& context) {
  if (A.core().cols() != B.core().cols()) return std::nullopt;
  const auto found = compare_graded(A.core(), B.core(), Between::cokernels, context);
  const auto* shrunk = found ? std::get_if<ShrunkRows>(&*found) : nullptr;
  if (shrunk == nullptr) return std::nullopt;
  const Presentation& source = shrunk->is_from_B ? B : A;
  const Presentation& target = shrunk->is_from_B ? A : B;
  context.assume({shrunk->rows, shrunk->rows.rows()});
  return Finding{Verdict::no,
                 because::ShrunkAtOrigin{{source.given(), target.given(), shrunk->is_from_B}, shrunk->rows.rows()},
                 shrunk->rows * at_origin(source.from_core())};
}

std::optional<Finding> refuted_by_ext(const Presentation& A, const Presentation& B, Context& context) {
  for (std::size_t i = 1; i <= block_diagonal(A.core(), B.core()).variables().size(); ++i) {
    const Polynomials of_A = annihilator(ext(A.core(), i, context), context);
    const Polynomials of_B = annihilator(ext(B.core(), i, context), context);
    if (!are_same_basis(of_A, of_B, context)) return Finding{Verdict::no, because::ExtDiffers{i, of_A, of_B}, of_A};
  }
  return std::nullopt;
}

std::optional<Finding> refuted_by_images(const Presentation& A, const Presentation& B, Context& context) {
  for (const bool is_from_B : {false, true}) {
    const Presentation& source = is_from_B ? B : A;
    const Presentation& target = is_from_B ? A : B;
    Matrix images = target.given();
    for (const Matrix& P : homomorphisms(source.core(), target.core(), context))
      images = stack(images, P * target.from_core());
    if (!spans_everything(images, context))
      return Finding{Verdict::no, because::NoMapOnto{{source.given(), target.given(), is_from_B}},
                     groebner(images, context)};
  }
  return std::nullopt;
}

}  // namespace polymat
