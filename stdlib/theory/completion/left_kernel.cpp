#include "theory/completion/left_kernel.hpp"

#include "algebra/ideals.hpp"
#include "algebra/syzygies.hpp"
#include "theory/completion/completion.hpp"
#include "theory/completion/free_basis.hpp"

namespace polymat {
namespace {

/// Brings the rows, which ascend and are counted from `first`, to that place.
void raise_rows(Transformed& A, std::size_t first, const Indices& rows, Context& context) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i] != i) A.apply(SwapRows{first + rows[i], first + i}, context);
  }
}

}  // namespace

// The sample bounds the rank of the kernel from above. If the kernel of some rows has that rank, it is the whole
// kernel, since it holds every row of which it holds a multiple.
LeftKernel::LeftKernel(const Matrix& A, Context& context) : work_(Matrix(A.ring(), 0, 0)), rest_(work_.matrix()) {
  const SampledRelations sample = sampled_relations(A, context);
  find(A, sample, true, context);
  if (rank() + sample.rank < A.rows() && exposed_ + rest_.cols() < A.rows()) find(A, sample, false, context);
}

void LeftKernel::find(const Matrix& A, const SampledRelations& sample, bool is_trusted, Context& context) {
  order_ = is_trusted ? sample.rows : index_range(0, A.rows());
  const std::size_t count = order_.size();
  const std::size_t most_rank = A.rows() - sample.rank;
  work_ = Transformed(A.select_rows(order_));
  for (const std::size_t i : complement(order_, A.rows())) order_.push_back(i);
  lower_row_degrees(work_, context, count - most_rank);

  Indices zero_rows = index_range(0, count);
  std::erase_if(zero_rows, [&](std::size_t i) { return !work_.matrix().is_zero_row(i); });
  raise_rows(work_, 0, zero_rows, context);
  exposed_ = zero_rows.size();
  Matrix others = work_.matrix().select_rows(index_range(exposed_, count));
  if (exposed_ == most_rank) return context.assume({others, others.rows()});
  if (is_trusted) {
    const Indices related = sampled_relations(others, context).rows;
    raise_rows(work_, exposed_, related, context);
    others = others.select_rows(related);
  }
  rest_ = syzygies_of_nonzero_rows(others, context);
  profile_ = rank_profile(rest_, context);
}

// Up to sign and order, they are the reduced minors of the kernel.
Polynomials LeftKernel::reduced_minors(Context& context) const {
  if (profile_.rank() == 0) return {Polynomial(rest_.ring(), 1)};
  return reduced_minor_ideal(rest_.select_rows(profile_.rows), profile_.rank(), context);
}

Unimodular LeftKernel::completed_basis(Context& context) const {
  RowOperations operations = work_.left();
  if (profile_.rank() > 0) {
    const auto U = basis_from_annihilator(rest_, context);
    operations.push(MixRows{index_range(exposed_, exposed_ + rest_.cols()),
                            U ? *U : complete_zlp(free_basis(rest_, context).value(), context)});
  }
  const auto [U, inverse] = operations.multiplied_out(rest_.ring(), order_.size(), context);
  Indices places(order_.size());
  for (std::size_t i = 0; i < order_.size(); ++i) places[order_[i]] = i;
  return {U.select_columns(places), inverse.select_rows(places)};
}

}  // namespace polymat
