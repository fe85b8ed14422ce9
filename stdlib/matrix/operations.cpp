#include "matrix/operations.hpp"

#include "ring/fused.hpp"

namespace polymat {
namespace {

void perform(const AddMultiple& op, Matrix& A, Context& context) {
  // A budget may end the work only before the row changes.
  for (std::size_t j = 0; j < A.cols(); ++j) context.spend(product_work(op.factor, A(op.source, j)));
  for (std::size_t j = 0; j < A.cols(); ++j) {
    if (!A(op.source, j).is_zero()) A(op.target, j) = plus_product(A(op.target, j), op.factor, A(op.source, j));
  }
}

void perform(const SwapRows& op, Matrix& A, Context& /*context*/) {
  for (std::size_t j = 0; j < A.cols(); ++j) std::swap(A(op.first, j), A(op.second, j));
}

void perform(const ScaleRow& op, Matrix& A, Context& /*context*/) {
  for (std::size_t j = 0; j < A.cols(); ++j) A(op.row, j) = op.unit * A(op.row, j);
}

void perform(const MixRows& op, Matrix& A, Context& context) {
  context.spend(op.by.matrix.term_count() * A.term_count() / (1 + A.rows()));
  const Matrix mixed = op.by.matrix * A.select_rows(op.rows);
  for (std::size_t i = 0; i < op.rows.size(); ++i) A.set_row(op.rows[i], mixed.row(i));
}

AddMultiple inverse_of(const AddMultiple& op) { return {op.target, op.source, -op.factor}; }
SwapRows inverse_of(const SwapRows& op) { return op; }
ScaleRow inverse_of(const ScaleRow& op) { return {op.row, Polynomial(op.unit.ring(), 1) / op.unit}; }
MixRows inverse_of(const MixRows& op) { return {op.rows, op.by.inverted()}; }

AddMultiple transpose_of(const AddMultiple& op) { return {op.source, op.target, op.factor}; }
SwapRows transpose_of(const SwapRows& op) { return op; }
ScaleRow transpose_of(const ScaleRow& op) { return op; }
MixRows transpose_of(const MixRows& op) { return {op.rows, op.by.transposed()}; }

template <class Iterator, class Change>
Matrix perform_all(Iterator first, Iterator last, Matrix A, const Change& change, Context& context) {
  for (; first != last; ++first) {
    std::visit([&](const auto& op) { perform(change(op), A, context); }, *first);
  }
  return A;
}

}  // namespace

void RowOperations::append(const RowOperations& other, const std::function<Polynomial(const Polynomial&)>& image) {
  for (RowOperation operation : other.operations_) {
    if (auto* addition = std::get_if<AddMultiple>(&operation)) addition->factor = image(addition->factor);
    if (auto* scaling = std::get_if<ScaleRow>(&operation)) scaling->unit = image(scaling->unit);
    if (auto* mix = std::get_if<MixRows>(&operation)) mix->by = {mix->by.matrix.map(image), mix->by.inverse.map(image)};
    push(std::move(operation));
  }
}

Matrix RowOperations::times(Matrix A, Context& context) const {
  const auto same = [](const auto& op) -> const auto& { return op; };
  return perform_all(operations_.begin(), operations_.end(), std::move(A), same, context);
}

Matrix RowOperations::inverse_times(Matrix A, Context& context) const {
  const auto invert = [](const auto& op) { return inverse_of(op); };
  return perform_all(operations_.rbegin(), operations_.rend(), std::move(A), invert, context);
}

Matrix RowOperations::on_the_right_of(const Matrix& A, Context& context) const {
  const auto turn = [](const auto& op) { return transpose_of(op); };
  return perform_all(operations_.rbegin(), operations_.rend(), A.transposed(), turn, context).transposed();
}

Matrix RowOperations::inverse_on_the_right_of(const Matrix& A, Context& context) const {
  const auto invert_and_turn = [](const auto& op) { return transpose_of(inverse_of(op)); };
  return perform_all(operations_.begin(), operations_.end(), A.transposed(), invert_and_turn, context).transposed();
}

Unimodular RowOperations::multiplied_out(const Ring& ring, std::size_t size, Context& context) const {
  const Matrix one = Matrix::identity(ring, size);
  return {times(one, context), inverse_on_the_right_of(one, context)};
}

void Transformed::apply(RowOperation operation, Context& context) {
  std::visit([&](const auto& op) { perform(op, matrix_, context); }, operation);
  if (const auto* scaling = std::get_if<ScaleRow>(&operation)) context.assume_nonzero(scaling->unit);
  if (const auto* addition = std::get_if<AddMultiple>(&operation);
      addition != nullptr && addition->factor.holds_parameters()) {
    context.assume_nonzero(addition->factor.denominator());
  }
  if (const auto* mix = std::get_if<MixRows>(&operation)) {
    context.assume_defined(mix->by.matrix);
    context.assume_defined(mix->by.inverse);
  }
  left_.push(std::move(operation));
}

void Transformed::transpose() {
  matrix_ = matrix_.transposed();
  std::swap(left_, right_);
}

void Transformed::pivot(std::size_t row, std::size_t col, std::size_t place, Context& context) {
  const Polynomial minus_inverse = Polynomial(matrix_.ring(), -1) / matrix_(row, col);
  for (std::size_t i = 0; i < matrix_.rows(); ++i) {
    if (i != row && !matrix_(i, col).is_zero()) apply(AddMultiple{i, row, matrix_(i, col) * minus_inverse}, context);
  }
  if (row != place) apply(SwapRows{row, place}, context);
  // The pivot is now alone in its column, so each column operation changes one entry.
  const Polynomial zero(matrix_.ring());
  for (std::size_t j = 0; j < matrix_.cols(); ++j) {
    if (j == col || matrix_(place, j).is_zero()) continue;
    const Polynomial factor = matrix_(place, j) * minus_inverse;
    context.spend(matrix_.rows() * product_work(factor, zero) + product_work(factor, minus_inverse));
    if (factor.holds_parameters()) context.assume_nonzero(factor.denominator());
    matrix_(place, j) = zero;
    right_.push(AddMultiple{j, col, factor});
  }
  if (col != place) {
    for (std::size_t i = 0; i < matrix_.rows(); ++i) std::swap(matrix_(i, col), matrix_(i, place));
    right_.push(SwapRows{col, place});
  }
  if (!matrix_(place, place).is_one())
    apply(ScaleRow{place, Polynomial(matrix_.ring(), 1) / matrix_(place, place)}, context);
}

}  // namespace polymat
