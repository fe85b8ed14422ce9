#include "theory/factorization/free_member.hpp"

#include <algorithm>

#include "algebra/groebner.hpp"
#include "algebra/ideals.hpp"
#include "algebra/linear.hpp"
#include "algebra/membership.hpp"
#include "algebra/minors.hpp"
#include "algebra/submodules.hpp"
#include "ring/substitution.hpp"
#include "theory/factorization/exterior.hpp"

namespace polymat {
namespace {

Matrix entries_as_column(const Matrix& A) { return Matrix::from_column(A.ring(), A.entries()).without_zero_rows(); }

bool has_no_zero(const Matrix& A, Context& context) { return spans_everything(entries_as_column(A), context); }

/// p + f*b, where f is 1 at the zeros of p, and 0 at the other points where p and b are dependent. It vanishes only
/// where both do. There is such an f if those points are finitely many.
Matrix with_fewer_zeros(const Matrix& p, const Matrix& b, Context& context) {
  const Ring& ring = p.ring();
  const Matrix zeros = groebner(entries_as_column(p), context);
  const Matrix dependent = Matrix::from_column(ring, minor_ideal(stack(p, b), 2, context));
  const Matrix elsewhere = saturation(dependent, zeros.entries(), context);
  const auto one = lift(stack(elsewhere, zeros), Matrix::identity(ring, 1), context);
  return one ? p + one->select_columns(index_range(0, elsewhere.rows())) * elsewhere * b : p + b;
}

/// For a basis of a kernel in two variables, there is one unless all its entries have a common zero.
std::optional<Matrix> combination_with_no_zero(const Matrix& rows, Context& context) {
  for (std::size_t i = 0; i < rows.rows(); ++i) {
    if (has_no_zero(rows.select_rows({i}), context)) return rows.select_rows({i});
  }
  Matrix p = rows.select_rows({0});
  for (std::size_t i = 1; i < rows.rows(); ++i) {
    p = with_fewer_zeros(p, rows.select_rows({i}), context);
    if (has_no_zero(p, context)) return p;
  }
  return std::nullopt;
}

class MemberSearch {
 public:
  MemberSearch(const Matrix& F, const Divisor& wanted, LatticeFamily family, Context& context)
      : F_(F), wanted_(wanted), family_(std::move(family)), context_(context) {}

  std::optional<LeftFactor> run() {
    const Matrix all = transfer(family_.coordinates, F_.ring());
    return among(all, rows_to_pass_through(), 0);
  }

 private:
  std::optional<LeftFactor> among(const Matrix& solutions, const std::vector<Matrix>& rows, std::size_t first) {
    if (!has_no_zero(solutions, context_)) return std::nullopt;
    if (holds_only_lattices(solutions)) {
      const auto p = combination_with_no_zero(solutions, context_);
      return p ? factor_of(*p) : std::nullopt;
    }
    for (std::size_t i = first; i < rows.size(); ++i) {
      const Matrix conditions = solutions * wedge_with(rows[i], family_.degree());
      if (conditions.is_zero()) continue;
      const Matrix through_row = kernel_with_few_rows(conditions, context_) * solutions;
      if (auto found = among(through_row, rows, i + 1)) return found;
    }
    return std::nullopt;
  }

  Matrix space_of(const Matrix& p) const { return contractions(p, family_.kernel.cols(), family_.degree()); }

  /// Quadratic equations that hold for some rows and for the sums of two hold for all their combinations.
  bool holds_only_lattices(const Matrix& solutions) {
    const auto is_lattice = [&](const Matrix& p) { return rank(space_of(p), context_) <= family_.degree(); };
    for (std::size_t i = 0; i < solutions.rows(); ++i) {
      if (!is_lattice(solutions.select_rows({i}))) return false;
      for (std::size_t j = 0; j < i; ++j) {
        if (!is_lattice(solutions.select_rows({i}) + solutions.select_rows({j}))) return false;
      }
    }
    return true;
  }

  /// Rows that show in the kernel or in the solutions. Those that a prime takes to 0 leave the most choice.
  std::vector<Matrix> rows_to_pass_through() {
    const MonicProblem& problem = family_.problem;
    Matrix seen = family_.kernel;
    for (std::size_t i = 0; i < family_.coordinates.rows(); ++i)
      seen = stack(seen, space_of(family_.coordinates.select_rows({i})));
    std::vector<Matrix> rows;
    const Matrix one = Matrix::identity(problem.F.ring(), problem.F.rows());
    for (const auto& [prime, exponent] : factor(problem.d).powers) {
      for (unsigned long k = 1; k <= exponent; ++k) {
        const Matrix images = seen * family_.action_of(problem.d / power(prime, k) * one, context_);
        for (std::size_t i = 0; i < images.rows(); ++i) {
          if (images.is_zero_row(i)) continue;
          const Matrix row =
              normalize_rows(transfer(images.select_rows({i}) / gcd(images.ring(), images.row(i)), F_.ring()));
          if (std::ranges::count(rows, row) == 0) rows.push_back(row);
        }
      }
    }
    return rows;
  }

  std::optional<LeftFactor> factor_of(const Matrix& p) {
    const Ring& ring = F_.ring();
    const std::size_t n = family_.degree();
    const Polynomial x = family_.problem.lead * Polynomial::variable(ring, family_.problem.x);
    Matrix powers(ring, n * F_.rows(), F_.rows());
    for (std::size_t i = 0; i < powers.rows(); ++i) powers(i, i / n) = power(x, i % n);
    const Polynomial d = expanded(ring, wanted_);
    const auto found = factor_from_rows(F_, space_of(p) * powers, d, context_).factor;
    return found && are_associates(found->determinant, d) ? found : std::nullopt;
  }

  const Matrix& F_;
  const Divisor& wanted_;
  LatticeFamily family_;
  Context& context_;
};

}  // namespace

std::optional<LeftFactor> factor_from_family(const Matrix& F, const Divisor& wanted, Context& context) {
  const Polynomial d = expanded(F.ring(), wanted);
  const std::size_t x = variables_to_project_along(d).front();
  if (!MonicProblem(Matrix(F.ring(), 0, 0), d, x, context).lead.is_unit()) return std::nullopt;
  auto family = LatticeFamily::of(F, d, x, context);
  return family ? MemberSearch(F, wanted, std::move(*family), context).run() : std::nullopt;
}

}  // namespace polymat
