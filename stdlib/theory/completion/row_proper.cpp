#include "theory/completion/row_proper.hpp"

#include <algorithm>
#include <numeric>

#include "algebra/linear.hpp"
#include "algebra/membership.hpp"
#include "algebra/syzygies.hpp"
#include "theory/completion/completion.hpp"

namespace polymat {
namespace {

Indices by_ascending_degree(const Indices& degrees) {
  Indices order = index_range(0, degrees.size());
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return degrees[a] < degrees[b]; });
  return order;
}

Polynomial power_of(const Ring& ring, std::size_t s, std::size_t exponent) {
  return power(Polynomial::variable(ring, s), exponent);
}

/// Lowers the degree of one row by the first relation among the leading rows. False if there is none that serves.
bool lower_a_row(Transformed& work, std::size_t s, Context& context) {
  if (work.matrix().without_zero_rows().rows() < work.matrix().rows()) return false;
  const Matrix leads = leading_rows(work.matrix(), s);
  const Indices degrees = row_degrees_in(work.matrix(), s);
  Indices rows;
  for (const std::size_t next : by_ascending_degree(degrees)) {
    rows.push_back(next);
    if (sampled_rank_profile(leads.select_rows(rows), context).rank() == rows.size()) continue;
    const Matrix relation = syzygies(leads.select_rows(rows), context);
    if (relation.rows() != 1) return false;
    const auto lower = static_cast<std::size_t>(
        std::count_if(rows.begin(), rows.end(), [&](std::size_t i) { return degrees[i] < degrees[next]; }));
    const Matrix on_highest = relation.select_columns(index_range(lower, rows.size()));
    if (!spans_everything(on_highest.transposed(), context)) return false;
    const Indices highest(rows.begin() + static_cast<std::ptrdiff_t>(lower), rows.end());
    work.apply(MixRows{highest, complete_zlp(on_highest, context)}, context);
    for (std::size_t k = 0; k < lower; ++k) {
      const Polynomial shift = power_of(leads.ring(), s, degrees[next] - degrees[rows[k]]);
      work.apply(AddMultiple{highest.front(), rows[k], relation(0, k) * shift}, context);
    }
    return true;
  }
  return false;
}

/// Of the rows of A, as many as it has columns whose leading rows are constant and independent.
std::optional<Indices> monic_block(const Matrix& A, std::size_t s, Context& context) {
  const Matrix leads = leading_rows(A, s);
  Indices block;
  for (const std::size_t i : by_ascending_degree(row_degrees_in(A, s))) {
    if (leads.select_rows({i}).degree() != 0) continue;
    block.push_back(i);
    if (rank(leads.select_rows(block), context) < block.size()) block.pop_back();
    if (block.size() == A.cols()) return block;
  }
  return std::nullopt;
}

/// Column block[i] gets the leading term s^k in row i alone, and then takes s^k and above out of the rest of that row.
bool divide_by_monic_block(Transformed& work, std::size_t s, Context& context) {
  const Matrix columns = work.matrix().transposed();
  const auto block = monic_block(columns, s, context);
  if (!block) return false;
  const Ring& ring = columns.ring();
  const Indices degrees = row_degrees_in(columns.select_rows(*block), s);
  const Matrix lead = leading_rows(columns.select_rows(*block), s).transposed();
  const Matrix inverse = left_quotient(lead, Matrix::identity(ring, lead.rows()), context).value();
  work.apply(MixRows{index_range(0, lead.rows()), {inverse, lead}}, context);
  work.transpose();
  for (std::size_t j = 0; j < columns.rows(); ++j) {
    const Matrix& A = work.matrix();
    for (std::size_t k = row_degrees_in(A.select_rows({j}), s).front() + 1; k-- > 0;) {
      for (std::size_t i = 0; i < A.cols(); ++i) {
        const Polynomial c = A(j, i).coefficient_of(s, k);
        if ((*block)[i] == j || k < degrees[i] || c.is_zero()) continue;
        work.apply(AddMultiple{j, (*block)[i], -c * power_of(ring, s, k - degrees[i])}, context);
      }
    }
  }
  work.transpose();
  return true;
}

}  // namespace

Indices row_degrees_in(const Matrix& F, std::size_t s) {
  Indices degrees(F.rows());
  for (std::size_t i = 0; i < F.rows(); ++i) {
    for (const Polynomial& p : F.row(i))
      degrees[i] = std::max(degrees[i], static_cast<std::size_t>(std::max(p.degree(s), 0L)));
  }
  return degrees;
}

Matrix leading_rows(const Matrix& F, std::size_t s) {
  const Indices degrees = row_degrees_in(F, s);
  Matrix leads = F;
  for (std::size_t i = 0; i < F.rows(); ++i) {
    for (std::size_t j = 0; j < F.cols(); ++j) leads(i, j) = F(i, j).coefficient_of(s, degrees[i]);
  }
  return leads;
}

std::size_t state_count(const Matrix& F, std::size_t s) {
  const Indices degrees = row_degrees_in(F, s);
  return std::accumulate(degrees.begin(), degrees.end(), std::size_t{0});
}

bool is_row_proper(const Matrix& F, std::size_t s, Context& context) {
  return spans_everything(leading_rows(F, s).transposed(), context);
}

std::optional<Transformed> make_row_proper(const Matrix& F, std::size_t s, Context& context) {
  Transformed work(F);
  if (is_row_proper(F, s, context) || divide_by_monic_block(work, s, context)) return work;
  while (lower_a_row(work, s, context)) {
    if (is_row_proper(work.matrix(), s, context)) return work;
  }
  return std::nullopt;
}

}  // namespace polymat
