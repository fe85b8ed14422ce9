#include "theory/factorization/by_cofactor.hpp"

#include <algorithm>

#include "algebra/common_zero.hpp"
#include "algebra/linear.hpp"
#include "algebra/membership.hpp"
#include "algebra/minors.hpp"
#include "algebra/submodules.hpp"
#include "algebra/unknown_constants.hpp"
#include "ring/substitution.hpp"
#include "theory/homology/maps.hpp"

namespace polymat {
namespace {

/// The determinant of G plus unknown combinations of some rows, which is linear in each row.
class DeterminantEquation {
 public:
  DeterminantEquation(Matrix G, std::vector<Matrix> additions, Context& context)
      : G_(std::move(G)),
        additions_(std::move(additions)),
        equations_(2 + G_.rows() * additions_.size()),
        context_(context) {}

  /// Where a column of G can be scaled, its determinant may as well be d itself.
  std::optional<Matrix> solve(const Polynomial& d, bool can_scale) {
    const Ring& ring = G_.ring();
    const Polynomial zero(ring);
    const Polynomial one(ring, 1);
    expand(G_, 0, {});
    // The first two unknowns are the constant det G / d and its inverse.
    equations_.add({0}, Matrix::from_row(ring, {-d, zero}));
    equations_.add(can_scale ? Indices{0} : Indices{0, 1}, Matrix::from_row(ring, {zero, one}));
    equations_.add({}, Matrix::from_row(ring, {zero, -one}));
    const auto values = equations_.solve(context_.budgets.turn, context_);
    if (!values) return std::nullopt;
    for (std::size_t i = 0; i < G_.rows(); ++i) {
      for (std::size_t k = 0; k < additions_.size(); ++k)
        G_.set_row(i, (G_.select_rows({i}) + (*values)[unknown(i, k)] * additions_[k]).entries());
    }
    return G_;
  }

 private:
  std::size_t unknown(std::size_t row, std::size_t k) const { return 2 + k * G_.rows() + row; }

  void expand(Matrix M, std::size_t row, Indices unknowns) {
    if (row == M.rows()) {
      const Polynomial det = determinant(M, context_);
      if (!det.is_zero()) equations_.add(unknowns, Matrix::from_row(M.ring(), {det, Polynomial(M.ring())}));
      return;
    }
    expand(M, row + 1, unknowns);
    unknowns.emplace_back();
    for (std::size_t k = 0; k < additions_.size(); ++k) {
      M.set_row(row, additions_[k].entries());
      unknowns.back() = unknown(row, k);
      expand(M, row + 1, unknowns);
    }
  }

  Matrix G_;
  std::vector<Matrix> additions_;
  UnknownConstants equations_;
  Context& context_;
};

/// Up to a degree, as a vector space.
std::vector<Matrix> syzygies_up_to(long degree, const Matrix& F1, const Indices& variables, Context& context) {
  Maps maps(Matrix(F1.ring(), 1, 0), F1, Between::matrices, context, variables);
  for (long k = 0; k <= degree; ++k) maps.grow();
  std::vector<Matrix> rows;
  for (const Matrix& map : maps.basis()) rows.push_back(parts_of(map, 1, F1.rows()).first);
  return rows;
}

/// Sets of rows of a Gröbner basis that span F.
void add_cofactors(const Matrix& F, const Matrix& basis, std::vector<Matrix>& all, Context& context) {
  constexpr std::size_t most_rows = 7;
  Indices lowest = index_range(basis.rows() - std::min(basis.rows(), most_rows), basis.rows());
  std::ranges::reverse(lowest);
  for (std::size_t count = 1; count <= F.rows(); ++count) {
    for (const Indices& rows : subsets(lowest.size(), count)) {
      const Matrix part = basis.select_rows(lowest).select_rows(rows);
      if (spans(part, F, context)) all.push_back(stack(part, Matrix(F.ring(), F.rows() - count, F.cols())));
    }
  }
}

/// The lowest degrees come first. The rows that d takes into F can be too many, and then those that vanish where F does
/// may serve.
std::vector<Matrix> cofactors(const Matrix& F, const Polynomial& d, Context& context) {
  const Ring& ring = F.ring();
  const Matrix basis = module_quotient(F, {d}, context);
  std::vector<Matrix> all;
  add_cofactors(F, basis, all, context);
  if (const auto zero = common_zero(ring, F.entries(), context); zero && !zero->root_of) {
    Matrix vanishing(ring, 0, F.cols());
    for (const std::size_t z : stack(F, basis).variables())
      vanishing =
          stack(vanishing, (Polynomial::variable(ring, z) - zero->values[z]) * Matrix::identity(ring, F.cols()));
    if (const Matrix fewer = intersection(basis, vanishing, context); fewer != basis)
      add_cofactors(F, fewer, all, context);
  }
  std::ranges::stable_sort(all, {}, &Matrix::degree);
  return all;
}

}  // namespace

std::optional<LeftFactor> factor_by_cofactor(const Matrix& F, const Polynomial& d, Context& context) {
  constexpr std::size_t most_unknowns = 36;
  const Indices variables = block_diagonal(F, Matrix::from_row(F.ring(), {d})).variables();
  for (const Matrix& F1 : cofactors(F, d, context)) {
    const Matrix G = lift(F1, F, context).value();
    for (long degree = 0; degree <= d.degree(); ++degree) {
      const std::vector<Matrix> additions = syzygies_up_to(degree, F1, variables, context);
      if (additions.size() * F.rows() > most_unknowns) break;
      const auto solve = [&] {
        return DeterminantEquation(G, additions, context).solve(d, F1.is_zero_row(F1.rows() - 1));
      };
      if (const auto found = context.within_budget(context.budgets.search, solve).value_or(std::nullopt))
        return LeftFactor{*found, F1, d};
    }
  }
  return std::nullopt;
}

std::optional<LeftFactor> factor_by_cofactor_of_forms(const Matrix& F, const Polynomial& d, Context& context) {
  const Ring& ring = F.ring();
  const Ring graded = ring.with_auxiliary_variable();
  const Indices all = index_range(0, ring.variable_count());
  const auto rows = static_cast<long>(F.rows());
  const Matrix forms = F.map(graded, [&](const Polynomial& p) { return homogenize(p, all, F.degree(), graded); });
  const auto found =
      factor_by_cofactor(forms, homogenize(d, all, (d.degree() + rows - 1) / rows * rows, graded), context);
  if (!found) return std::nullopt;
  return LeftFactor{dehomogenized(found->G, ring), dehomogenized(found->F1, ring), d};
}

}  // namespace polymat
