// Matrix literals, and indices into matrices and lists.

#include <fmt/format.h>

#include "builtins/call.hpp"
#include "eval/evaluator.hpp"
#include "matrix/entry_count.hpp"

namespace polymat {
namespace {

constexpr Shape scalar_shape{1, 1};

Rope block_entries(const Value& block, const Ring& ring) {
  return block.is_any_scalar() ? Rope(List{as_entry(block, ring)}) : block.parts();
}

Shape block_shape(const Value& block, Span span) {
  if (!block.is_any_scalar() && !block.any_shape())
    throw ScriptError(wrong_kind(block.at(span), "a scalar or a matrix"));
  return block.any_shape().value_or(scalar_shape);
}

}  // namespace

/// The places that an index picks, in runs, so that a long range costs no more than one place.
struct Evaluator::Selection {
  struct Run {
    std::size_t begin;
    std::size_t end;
  };
  std::vector<Run> runs;
  bool single = false;

  std::size_t first() const { return runs.front().begin; }
  std::size_t size() const {
    std::size_t count = 0;
    for (const auto& [begin, end] : runs) count += end - begin;
    return count;
  }
  Indices indices() const {
    Indices all;
    for (const auto& [begin, end] : runs) {
      for (std::size_t i = begin; i < end; ++i) all.push_back(i);
    }
    return all;
  }
  /// Each place stands for `width` parts.
  Rope pick(const Rope& parts, std::size_t width = 1, std::size_t offset = 0) const {
    Rope picked;
    for (const auto& [begin, end] : runs) picked += parts.slice(offset + begin * width, offset + end * width);
    return picked;
  }
};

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
  const Ring ring = ring_of(blocks, workspace_.ring());
  entry_count(shape.rows, shape.cols);
  Rope entries;
  auto block = blocks.begin();
  for (const std::vector<Shape>& row : shapes) {
    if (const auto end = block + std::ssize(row); std::all_of(block, end, std::mem_fn(&Value::is_any_scalar))) {
      List line;
      for (; block != end; ++block) line.push_back(as_entry(*block, ring));
      entries += Rope(line);
      continue;
    }
    std::vector<Rope> sides;
    sides.reserve(row.size());
    while (sides.size() < row.size()) sides.push_back(block_entries(*block++, ring));
    if (sides.size() == 1) {
      entries += sides.front();
      continue;
    }
    for (std::size_t i = 0; i < row.front().rows; ++i) {
      Rope line;
      for (std::size_t k = 0; k < row.size(); ++k) line += sides[k].slice(i * row[k].cols, (i + 1) * row[k].cols);
      entries += line;
    }
  }
  return Value::matrix(ring, shape, entries);
}

Evaluator::Selection Evaluator::select(const Node& index, std::size_t count, const std::string& noun) {
  const auto run = [&](long first, long last) -> Selection::Run {
    const auto most = static_cast<long>(count);
    if (first > last) return {0, 0};
    if (first < 1 || last > most)
      throw ScriptError(index_out_of_range(index.span, first < 1 ? first : std::max(first, most + 1), count, noun));
    return {static_cast<std::size_t>(first - 1), static_cast<std::size_t>(last)};
  };
  if (index.kind == NodeKind::all) return {{{0, count}}};
  if (index.kind == NodeKind::range) return {{std::apply(run, bounds(index))}};
  const Value value = evaluate(index);
  Selection selection{{}, !value.is<List>()};
  for (const Value& element : selection.single ? List{value} : *value.get<List>()) {
    const long place = whole_number(element, index.span);
    selection.runs.push_back(run(place, place));
  }
  return selection;
}

std::pair<Evaluator::Selection, Evaluator::Selection> Evaluator::select_block(const Node& node, Shape shape) {
  const Selection only{{{0, 1}}, true};
  if (node.size() == 3) return {select(node[1], shape.rows, "row"), select(node[2], shape.cols, "column")};
  if (node.size() == 2 && shape.rows == 1) return {only, select(node[1], shape.cols, "column")};
  if (node.size() == 2 && shape.cols == 1) return {select(node[1], shape.rows, "row"), only};
  throw ScriptError(needs_two_indices(node.span, shape));
}

Value Evaluator::index(const Node& node) {
  const Value container = evaluate(node[0]);
  if (const auto shape = container.any_shape()) {
    const auto [rows, cols] = select_block(node, *shape);
    if (rows.single && cols.single) return container.part(rows.first() * shape->cols + cols.first());
    const Shape size{rows.size(), cols.size()};
    entry_count(size.rows, size.cols);
    const Rope all = container.parts();
    if (cols.runs.size() == 1 && size.cols == shape->cols)
      return Value::matrix(*container.ring(), size, rows.pick(all, shape->cols));
    Rope entries;
    for (const std::size_t i : rows.indices()) entries += cols.pick(all, 1, i * shape->cols);
    return Value::matrix(*container.ring(), size, entries);
  }
  if (!container.is<List>()) throw ScriptError(wrong_kind(container.at(node[0].span), "a matrix or a list"));
  if (node.size() != 2) throw ScriptError(node.span, "a list takes one index");
  const Selection selection = select(node[1], container.size(), "element");
  return selection.single ? container.part(selection.first()) : Value::list(selection.pick(container.parts()));
}

Value Evaluator::with_part(const Node& target, const Value& container, const Value& part) {
  if (container.is<List>()) {
    const Selection selection = select(target[1], container.size(), "element");
    if (target.size() != 2 || !selection.single) throw ScriptError(target.span, "a list is assigned to at one index");
    return Value::list(container.parts().replaced(selection.first(), part));
  }
  const auto shape = container.any_shape();
  if (!shape) throw ScriptError(wrong_kind(container.at(target[0].span), "a matrix or a list"));
  const auto [rows, cols] = select_block(target, *shape);
  const Shape place{rows.size(), cols.size()};
  if ((!part.is_any_scalar() && !part.any_shape()) || part.any_shape().value_or(scalar_shape) != place) {
    throw ScriptError(target.span,
                      fmt::format("cannot put {} in a place of size {}", part.description(), place.to_string()));
  }
  // A number takes the ring of the entries that stay.
  const Value whole = workspace_.settled(container);
  const Ring ring = whole.size() > 1 ? *whole.ring() : workspace_.ring();
  const Rope block = block_entries(workspace_.settled(part), ring);
  const Indices columns = cols.indices();
  Rope entries = whole.parts();
  std::size_t k = 0;
  for (const std::size_t i : rows.indices()) {
    for (const std::size_t j : columns) entries = entries.replaced(i * shape->cols + j, block[k++]);
  }
  return Value::matrix(ring, *shape, entries);
}

}  // namespace polymat
