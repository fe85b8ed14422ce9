// Matrix literals, and indices into matrices and lists.

#include "builtins/call.hpp"
#include "eval/evaluator.hpp"

namespace polymat {
namespace {

constexpr Shape scalar_shape{1, 1};

Value block_entry(const Value& block, std::size_t i, std::size_t j) {
  if (const auto* matrix = block.get<Matrix>()) return (*matrix)(i, j);
  return block.is_scalar() ? block : entry_of(*block.get<MatrixFraction>(), i, j);
}

Shape block_shape(const Value& block, Span span) {
  if (!block.is_scalar() && !block.shape()) throw ScriptError(wrong_kind(block.at(span), "a scalar or a matrix"));
  return block.shape().value_or(scalar_shape);
}

}  // namespace

Value Evaluator::matrix(const Node& node) {
  List blocks;
  std::vector<std::vector<Shape>> shapes;
  for (const Node& row : node.children) {
    shapes.emplace_back();
    for (const Node& entry : row.children)
      shapes.back().push_back(block_shape(blocks.emplace_back(evaluate(entry)), entry.span));
  }
  const Shape shape = literal_shape(node, shapes);
  settle(blocks);
  List entries;
  std::size_t first = 0;
  for (const std::vector<Shape>& row : shapes) {
    for (std::size_t i = 0; i < row.front().rows; ++i) {
      for (std::size_t k = 0; k < row.size(); ++k) {
        for (std::size_t j = 0; j < row[k].cols; ++j) entries.push_back(block_entry(blocks[first + k], i, j));
      }
    }
    first += row.size();
  }
  return matrix_of(ring_of(blocks, workspace_.ring()), shape, entries);
}

Evaluator::Selection Evaluator::select(const Node& index, std::size_t count, const std::string& noun) {
  if (index.kind == NodeKind::all) return {index_range(0, count), false};
  const Value value = evaluate(index);
  Selection selection{{}, !value.is<List>()};
  for (const Value& element : selection.single ? List{value} : *value.get<List>()) {
    const long place = whole_number(element, index.span);
    if (place < 1 || static_cast<std::size_t>(place) > count)
      throw ScriptError(index_out_of_range(index.span, place, count, noun));
    selection.indices.push_back(static_cast<std::size_t>(place - 1));
  }
  return selection;
}

std::pair<Evaluator::Selection, Evaluator::Selection> Evaluator::select_block(const Node& node, Shape shape) {
  const Selection only{{0}, true};
  if (node.size() == 3) return {select(node[1], shape.rows, "row"), select(node[2], shape.cols, "column")};
  if (node.size() == 2 && shape.rows == 1) return {only, select(node[1], shape.cols, "column")};
  if (node.size() == 2 && shape.cols == 1) return {select(node[1], shape.rows, "row"), only};
  throw ScriptError(needs_two_indices(node.span, shape));
}

Value Evaluator::index(const Node& node) {
  const Value container = evaluate(node[0]);
  if (const auto shape = container.shape()) {
    const auto [rows, cols] = select_block(node, *shape);
    if (rows.single && cols.single) return block_entry(container, rows.indices[0], cols.indices[0]);
    const auto [A, denominator] = as_matrix_fraction(container);
    return MatrixFraction{A.submatrix(rows.indices, cols.indices), denominator};
  }
  const auto* list = container.get<List>();
  if (list == nullptr) throw ScriptError(wrong_kind(container.at(node[0].span), "a matrix or a list"));
  if (node.size() != 2) throw ScriptError(node.span, "a list takes one index");
  const Selection selection = select(node[1], list->size(), "element");
  List chosen;
  for (const std::size_t i : selection.indices) chosen.push_back((*list)[i]);
  return selection.single ? chosen.front() : chosen;
}

Value Evaluator::with_part(const Node& target, const Value& container, const Value& part) {
  if (const auto* list = container.get<List>()) {
    const Selection selection = select(target[1], list->size(), "element");
    if (target.size() != 2 || !selection.single) throw ScriptError(target.span, "a list is assigned to at one index");
    List changed = *list;
    changed[selection.indices.front()] = part;
    return changed;
  }
  const auto shape = container.shape();
  if (!shape) throw ScriptError(wrong_kind(container.at(target[0].span), "a matrix or a list"));
  const auto [rows, cols] = select_block(target, *shape);
  const Shape place{rows.indices.size(), cols.indices.size()};
  if ((!part.is_scalar() && !part.shape()) || part.shape().value_or(scalar_shape) != place) {
    throw ScriptError(target.span, "cannot put " + part.description() + " in a place of size " + place.to_string());
  }
  List entries;
  for (std::size_t k = 0; k < shape->rows * shape->cols; ++k)
    entries.push_back(block_entry(container, k / shape->cols, k % shape->cols));
  for (std::size_t i = 0; i < place.rows; ++i) {
    for (std::size_t j = 0; j < place.cols; ++j)
      entries[rows.indices[i] * shape->cols + cols.indices[j]] = block_entry(part, i, j);
  }
  settle(entries);
  return matrix_of(ring_of(entries, workspace_.ring()), *shape, entries);
}

}  // namespace polymat
