#include "algebra/assumptions.hpp"
#include "algebra/minors.hpp"
#include "algebra/syzygies_algorithms.hpp"

namespace polymat {

Matrix syzygies_by_cramer(const Matrix& F, const RankProfile& profile, Context& context) {
  const Polynomials minors = cramer_vector(F.select_columns(profile.cols).transposed(), context);
  Matrix w = Matrix::from_row(F.ring(), minors) / gcd(F.ring(), minors, context);
  return is_zero(w * F, context) ? w : Matrix(F.ring(), 0, F.rows());
}

Matrix syzygies_of_minors(const Matrix& F, Context& context) {
  const std::vector<Indices> smaller = subsets(F.rows(), F.cols());
  const Polynomials values = minors(F, F.cols(), context);
  std::vector<Polynomials> syzygies;
  for (const Indices& rows : subsets(F.rows(), F.cols() + 1)) {
    Polynomials& w = syzygies.emplace_back(F.rows(), Polynomial(F.ring()));
    for (std::size_t k = 0; k < rows.size(); ++k) {
      Indices others = rows;
      std::erase(others, rows[k]);
      const Polynomial& minor =
          values[static_cast<std::size_t>(std::lower_bound(smaller.begin(), smaller.end(), others) - smaller.begin())];
      w[rows[k]] = k % 2 == 0 ? minor : -minor;
    }
  }
  return Matrix::from_rows(F.ring(), F.rows(), syzygies).without_zero_rows();
}

}  // namespace polymat
