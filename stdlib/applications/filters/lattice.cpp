#include "applications/filters/lattice.hpp"

#include <algorithm>

#include "algebra/assumptions.hpp"
#include "applications/filters/cofactors.hpp"
#include "applications/filters/taps.hpp"
#include "base/errors.hpp"
#include "matrix/checks.hpp"
#include "matrix/product.hpp"
#include "numeric/conjugation.hpp"
#include "ring/laurent.hpp"

namespace polymat {
namespace {

Matrix dual_of(const Matrix& v, Context& context) {
  const Matrix adjoint = paraconjugate(v, context);
  return adjoint / (adjoint * v)(0, 0);
}

/// The nonzero constant columns that stand beside z^exponent and any monomial in the other variables.
std::vector<Matrix> constant_columns(const Matrix& Q, std::size_t z, long exponent) {
  std::vector<Matrix> all;
  for (std::size_t j = 0; j < Q.cols(); ++j) {
    std::map<Shift, Matrix> by_monomial;
    for (std::size_t i = 0; i < Q.rows(); ++i) {
      for (const auto& [exponents, c] : laurent_terms(laurent_coefficient(Q(i, j), z, exponent)))
        by_monomial.try_emplace(exponents, Q.ring(), Q.rows(), 1).first->second(i, 0) = c;
    }
    for (auto& [monomial, column] : by_monomial) all.push_back(std::move(column));
  }
  return all;
}

/// By the process of Gram and Schmidt, without square roots.
class OrthogonalComplement {
 public:
  OrthogonalComplement(const std::vector<Matrix>& columns, Context& context) {
    for (const Matrix& column : columns) {
      const Matrix rest = part_of(column);
      if (!rest.is_zero()) basis_.emplace_back(rest, dual_of(rest, context));
    }
  }

  Matrix part_of(Matrix column) const {
    for (const auto& [u, dual] : basis_) column = column - u * (dual * column);
    return column;
  }

 private:
  std::vector<std::pair<Matrix, Matrix>> basis_;
};

/// A section on the left of Q with the delay z^sign, whose removal adds no power of z at the other end.
std::optional<LatticeSection> next_section(const Matrix& Q, std::size_t z, long sign, Context& context) {
  const auto [lowest, highest] = exponent_range(Q.entries(), z);
  const long top = sign > 0 ? highest : -lowest;
  const long bottom = std::min(sign > 0 ? lowest : -highest, 0L);
  if (top <= 0) return std::nullopt;
  const auto section_along = [&](const Matrix& v) {
    Shift exponents(Q.ring().variable_count());
    exponents[z] = sign;
    return LatticeSection(normalize_rows(v.transposed()).transposed(), monomial_of(Q.ring(), exponents), context);
  };
  // In one variable, Q~ * Q = I makes the two ends orthogonal.
  if (Q.variables().size() == 1) return section_along(constant_columns(Q, z, sign * top).front());
  const OrthogonalComplement allowed(constant_columns(Q, z, sign * bottom), context);
  for (long k = top; k > 0; --k) {
    for (const Matrix& column : constant_columns(Q, z, sign * k)) {
      if (const Matrix v = allowed.part_of(column); !v.is_zero()) return section_along(v);
    }
  }
  return std::nullopt;
}

std::optional<LatticeSection> next_section(const Matrix& Q, Context& context) {
  for (const std::size_t z : Q.variables()) {
    for (const long sign : {1L, -1L}) {
      if (auto section = next_section(Q, z, sign, context)) return section;
    }
  }
  return std::nullopt;
}

/// For Q~ * Q = I. In one variable the D that is left is constant.
Lattice peeled(const Matrix& Q, Context& context) {
  std::size_t most_sections = 0;
  for (const std::size_t z : Q.variables()) {
    const auto [lowest, highest] = exponent_range(Q.entries(), z);
    most_sections += 2 * Q.rows() * static_cast<std::size_t>(std::max(highest, 0L) - std::min(lowest, 0L));
  }
  Lattice lattice{{}, Q};
  while (lattice.sections.size() < most_sections) {
    context.report({"sections", lattice.sections.size()});
    auto section = next_section(lattice.D, context);
    if (!section) break;
    Matrix rest = section->inverse_times(lattice.D, context);
    const Matrix factor = section->matrix();
    check_exactly(agree_at_a_point({factor, rest}, lattice.D), "a section splits off");
    lattice.D = std::move(rest);
    lattice.sections.push_back(std::move(*section));
  }
  return lattice;
}

/// In several variables, sections in z and in 1/z would undo each other, so a z with powers of both signs is first
/// shifted in all the channels.
Lattice peeled_square(const Matrix& P, Context& context) {
  if (P.variables().size() <= 1) return peeled(P, context);
  const Matrix one = Matrix::identity(P.ring(), P.rows());
  Lattice shifts{{}, P};
  for (const std::size_t z : P.variables()) {
    const auto [lowest, highest] = exponent_range(P.entries(), z);
    const Polynomial variable = Polynomial::variable(P.ring(), z);
    for (long k = lowest; k < 0 && highest > 0; ++k) {
      for (std::size_t i = 0; i < P.rows(); ++i)
        shifts.sections.emplace_back(one.select_columns({i}), Polynomial(P.ring(), 1) / variable, context);
      shifts.D = variable * shifts.D;
    }
  }
  Lattice lattice = peeled(shifts.D, context);
  lattice.sections.insert(lattice.sections.begin(), shifts.sections.begin(), shifts.sections.end());
  return lattice;
}

std::optional<Finding> refuted_by_rows(const Matrix& F, Context& context) {
  if (F.ring().field().is_finite())
    throw MathError("a lattice needs characteristic 0: in a finite field, a vector can be orthogonal to itself");
  if (F.rows() > F.cols()) return Finding{Verdict::no, because::TooManyRows{}};
  const Matrix defect = product(F, paraconjugate(F, context), context) - Matrix::identity(F.ring(), F.rows());
  if (is_zero(defect, context)) return std::nullopt;
  return Finding{Verdict::no, because::NotOrthonormal{defect}, defect};
}

/// A unitary matrix that starts with the constant orthonormal columns C.
Matrix with_all_columns(const Matrix& C, Context& context) {
  Matrix U = Matrix::identity(C.ring(), C.rows());
  for (std::size_t j = 0; j < C.cols(); ++j)
    U = product(reflection(U.select_columns({j}), C.select_columns({j}), context), U, context);
  return U;
}

/// The lowest powers are taken out first, so that U has no power that F lacks.
std::optional<Matrix> completed_by_lattice(const Matrix& F, Context& context) {
  const Polynomial lowest = monomial_content(F.ring(), F.entries());
  Lattice lattice = peeled(F.transposed() / lowest, context);
  if (!lattice.D.variables().empty()) return std::nullopt;
  lattice.D = with_all_columns(lattice.D, context);
  return lowest * lattice.multiplied_out(context).transposed();
}

/// For one missing row, which is the paraconjugate of its cofactors.
Matrix completed_by_cofactors(const Matrix& F, Context& context) {
  const Ring& ring = F.ring();
  const Matrix row = paraconjugate(cofactors_of_row(F, F.rows(), context), context);
  return stack(F, monomial_content(ring, F.entries()) * row / monomial_content(ring, row.entries()));
}

}  // namespace

LatticeSection::LatticeSection(Matrix column, Polynomial monomial, Context& context)
    : v(std::move(column)), delay(std::move(monomial)), dual(dual_of(v, context)) {}

Matrix LatticeSection::matrix() const {
  return Matrix::identity(v.ring(), v.rows()) + (delay - Polynomial(v.ring(), 1)) * v * dual;
}

Matrix LatticeSection::times(const Matrix& A, Context& context) const {
  return A + product(v, (delay - Polynomial(v.ring(), 1)) * product(dual, A, context), context);
}

Matrix LatticeSection::inverse_times(const Matrix& A, Context& context) const {
  LatticeSection inverse = *this;
  inverse.delay = Polynomial(v.ring(), 1) / delay;
  return inverse.times(A, context);
}

Matrix Lattice::multiplied_out(Context& context) const {
  Matrix all = D;
  for (std::size_t k = sections.size(); k-- > 0;) all = sections[k].times(all, context);
  return all;
}

Matrix reflection(const Matrix& from, const Matrix& to, Context& context) {
  const Matrix one = Matrix::identity(from.ring(), from.rows());
  const Matrix w = from - to;
  if (w.is_zero()) return one;
  const Matrix adjoint = paraconjugate(w, context);
  return one - w * (adjoint / (adjoint * from)(0, 0));
}

ParaunitaryFactors paraunitary_factors(const Matrix& P, Context& context) {
  if (const auto finding = refuted_by_rows(P, context)) return {*finding};
  Lattice lattice = peeled_square(P, context);
  const because::Sections reason{lattice.sections.size(), P.variables().size() <= 1};
  if (!lattice.D.variables().empty()) return {{Verdict::unknown, reason}};
  context.report({"checking"});
  check_exactly(lattice.multiplied_out(context) == P, "the sections multiply to F");
  return {{Verdict::yes, reason}, std::move(lattice)};
}

ParaunitaryCompletion paraunitary_completion(const Matrix& F, Context& context) {
  if (const auto finding = refuted_by_rows(F, context)) return {*finding};
  const bool lacks_one_row = F.rows() > 0 && F.rows() + 1 == F.cols();
  // For two channels, the cofactors give the usual mirror filter.
  const bool is_mirrored = lacks_one_row && F.rows() == 1;
  std::optional<Matrix> U;
  if (!is_mirrored) U = F.is_square() ? F : completed_by_lattice(F, context);
  if (!U && lacks_one_row) U = completed_by_cofactors(F, context);
  if (!U) return {{Verdict::unknown, because::OrthonormalRows{}}};
  context.report({"checking"});
  const Matrix inverse = paraconjugate(*U, context);
  check_inverse({*U, inverse}, context);
  check_exactly(U->select_rows(index_range(0, F.rows())) == F, "U starts with the rows");
  const bool keeps_powers = std::ranges::all_of(index_range(0, F.ring().variable_count()), [&](std::size_t z) {
    return exponent_range(U->entries(), z) == exponent_range(F.entries(), z);
  });
  return {{Verdict::yes, because::OrthonormalRows{keeps_powers}}, std::move(U)};
}

}  // namespace polymat
