#include "quillen_suslin/completion.hpp"

#include "base/errors.hpp"
#include "laurent/laurent.hpp"
#include "laurent/park.hpp"
#include "linear/minors.hpp"
#include "module/ideals.hpp"
#include "module/primeness.hpp"
#include "module/unmixing.hpp"
#include "ring/divisibility.hpp"

namespace polymat::laurent {
namespace {

Matrix extra_rows(const Matrix& given, Context& context);

Matrix with_zero_column(const Matrix& A, std::size_t column) {
  return A * Matrix::identity(A.ring(), A.cols() + 1).select_rows(complement({column}, A.cols() + 1));
}

std::optional<Matrix> by_unit_pivot(const Matrix& H, Context& context) {
  for (std::size_t k = 0; k < H.entries().size(); ++k) {
    if (!is_unit(H.entries()[k])) continue;
    const std::size_t i = k / H.cols();
    const std::size_t j = k % H.cols();
    const Indices rows = complement({i}, H.rows());
    const Indices cols = complement({j}, H.cols());
    return with_zero_column(
        extra_rows(H(i, j) * H.submatrix(rows, cols) - H.submatrix(rows, {j}) * H.submatrix({i}, cols), context), j);
  }
  return std::nullopt;
}

/// Multiplying a line by a monomial first lets polynomial division use negative powers.
std::optional<Matrix> by_lightening(const Matrix& H, Context& context) {
  constexpr unsigned long deepest_shift = 2;
  const Ring& ring = H.ring();
  Polynomial all_variables(ring, 1);
  for (const std::size_t z : H.variables()) all_variables = all_variables * Polynomial::variable(ring, z);
  for (unsigned long shift = 0; shift <= deepest_shift; ++shift) {
    const Polynomial unit = power(all_variables, shift);
    for (const bool on_columns : {true, false}) {
      const Matrix lines = on_columns ? H.transposed() : H;
      for (std::size_t k = 0; k < lines.rows(); ++k) {
        Matrix scaling = Matrix::identity(ring, lines.rows());
        scaling(k, k) = unit;
        Transformed work(scaling * lines);
        reduce_rows_pairwise(work, {k}, context);
        if (weight(without_monomial_row_contents(work.matrix()).entries()) >= weight(lines.entries())) continue;
        if (!on_columns) return extra_rows(work.matrix(), context);
        const Matrix unscaling = left_quotient(scaling, unit * Matrix::identity(ring, lines.rows()), context).value();
        return (unscaling *
                work.left().inverse_times(extra_rows(work.matrix().transposed(), context).transposed(), context))
            .transposed();
      }
    }
  }
  return std::nullopt;
}

std::optional<Matrix> by_spare_column(const Matrix& H, Context& context) {
  for (std::size_t j = 0; j < H.cols(); ++j) {
    const Matrix rest = H.select_columns(complement({j}, H.cols()));
    if (!is_unit_basis(maximal_minor_ideal(rest, context))) continue;
    return stack(with_zero_column(extra_rows(rest, context), j), Matrix::identity(H.ring(), H.cols()).select_rows({j}));
  }
  return std::nullopt;
}

/// For an H whose rows and columns have no monomial content.
Matrix extra_rows_of_primitive(const Matrix& H, Context& context) {
  const Ring& ring = H.ring();
  if (is_zero_left_prime(H, context))
    return complete_zlp(H, context).matrix.select_rows(index_range(H.rows(), H.cols()));
  if (auto rows = by_unit_pivot(H, context)) return *rows;
  if (H.cols() == H.rows() + 1) {
    return laurent::lift(Matrix::from_column(ring, cramer_vector(H, context)), Matrix::identity(ring, 1), context)
        .value()
        .numerator;
  }
  if (auto rows = by_lightening(H, context)) return *rows;
  if (auto rows = by_spare_column(H, context)) return *rows;
  if (H.rows() == 1) return complete_row_by_change_of_variables(H, context);
  const Matrix V = stack(H.select_rows({0}), extra_rows(H.select_rows({0}), context));
  const Matrix in_new_basis = solve_over_fractions(V.transposed(), H.transposed(), context).numerator.transposed();
  return with_zero_column(extra_rows(lower_right(in_new_basis, 1), context), 0) * V;
}

/// Polynomial rows below which, with those of a ZLP matrix, the determinant is a monomial.
Matrix extra_rows(const Matrix& given, Context& context) {
  if (given.is_square()) return {given.ring(), 0, given.cols()};
  const Matrix H = without_monomial_row_contents(given);
  Polynomials contents;
  for (std::size_t j = 0; j < H.cols(); ++j) contents.push_back(polynomial_content(H.ring(), H.column(j)));
  const Matrix rows = extra_rows_of_primitive(without_monomial_row_contents(H.transposed()).transposed(), context);
  return normalize_rows(without_monomial_row_contents(rows * Matrix::diagonal(H.ring(), contents)));
}

}  // namespace

Completion complete(const MatrixFraction& H, Context& context) {
  const auto& [A, unit] = H;
  const Ring& ring = A.ring();
  const std::string minors = "its " + std::to_string(A.rows()) + "x" + std::to_string(A.rows()) + " minors generate ";
  const Polynomials basis = maximal_minor_ideal(A, context);
  context.step("The Gröbner basis of the polynomials in the ideal of the maximal minors:", basis);
  if (!is_unit_basis(basis)) {
    return {{Verdict::no, "no unimodular Laurent matrix starts with these rows", minors + describe(basis) + ", not (1)",
             basis}};
  }
  MatrixFraction U{stack(A, unit * context.quietly([&] { return extra_rows(A, context); })), unit};
  const Polynomial det = determinant(U.numerator, context);
  check_exactly(is_unit(det), "det U is a monomial");
  if (!A.is_square()) {
    const Matrix last = U.numerator.select_rows({A.cols() - 1});
    U = {det * U.numerator, det * unit};
    U.numerator.set_row(A.cols() - 1, (power(unit, A.cols()) * last).entries());
  }
  const MatrixFraction inverse =
      solve_over_fractions(U.numerator, U.denominator * Matrix::identity(ring, A.cols()), context);
  check_exactly(
      U.numerator * inverse.numerator == U.denominator * inverse.denominator * Matrix::identity(ring, A.cols()),
      "U * inverse = I");
  return {{Verdict::yes, "U is unimodular over the Laurent ring, and starts with these rows",
           minors + "(1), so the Quillen-Suslin theorem applies"},
          std::pair(U, inverse)};
}

}  // namespace polymat::laurent
