#include "value/rope.hpp"

#include <algorithm>

#include "value/value.hpp"

namespace polymat {
namespace {

constexpr std::size_t most_in_a_leaf = 16;

}  // namespace

Summary& Summary::operator+=(const Summary& next) {
  count += next.count;
  depth = std::max(depth, next.depth);
  bytes_of_text += next.bytes_of_text;
  if (ring == nullptr) ring = next.ring;
  mixes_rings = mixes_rings || next.mixes_rings || (next.ring != nullptr && *next.ring != *ring);
  has_fractions = has_fractions || next.has_fractions;
  has_approximations = has_approximations || next.has_approximations;
  return *this;
}

Summary summary_of(const List& values) {
  Summary all;
  for (const Value& value : values) all += value.summary();
  return all;
}

/// A leaf has values and height 0. A branch has two sides, whose heights differ by at most 1.
struct Rope::Subtree {
  List values;
  Rope left;
  Rope right;
  std::size_t size;
  std::size_t height;
  Summary summary;
};

Rope::Rope(const List& values) : Rope(built_from(values.data(), values.size())) {}

Rope Rope::built_from(const Value* values, std::size_t count) {
  if (count <= most_in_a_leaf) return leaf(List(values, values + count));
  return branch(built_from(values, count / 2), built_from(values + count / 2, count - count / 2));
}

Rope Rope::leaf(List values) {
  Rope rope;
  const std::size_t size = values.size();
  const Summary summary = summary_of(values);
  if (size > 0) rope.tree_ = std::make_shared<const Subtree>(Subtree{std::move(values), {}, {}, size, 0, summary});
  return rope;
}

Rope Rope::branch(const Rope& left, const Rope& right) {
  Rope rope;
  const std::size_t height = std::max(left.height(), right.height()) + 1;
  rope.tree_ = std::make_shared<const Subtree>(
      Subtree{{}, left, right, left.size() + right.size(), height, left.summary() += right.summary()});
  return rope;
}

Rope Rope::balanced(const Rope& left, const Rope& right) {
  if (left.height() > right.height() + 1) {
    const Rope& inner = left.right();
    if (inner.height() <= left.left().height()) return branch(left.left(), branch(inner, right));
    return branch(branch(left.left(), inner.left()), branch(inner.right(), right));
  }
  if (right.height() > left.height() + 1) {
    const Rope& inner = right.left();
    if (inner.height() <= right.right().height()) return branch(branch(left, inner), right.right());
    return branch(branch(left, inner.left()), branch(inner.right(), right.right()));
  }
  return branch(left, right);
}

std::size_t Rope::size() const { return tree_ ? tree_->size : 0; }
Summary Rope::summary() const { return tree_ ? tree_->summary : Summary(); }
std::size_t Rope::height() const { return tree_->height; }
const Rope& Rope::left() const { return tree_->left; }
const Rope& Rope::right() const { return tree_->right; }

const Value& Rope::operator[](std::size_t i) const {
  if (height() == 0) return tree_->values[i];
  return i < left().size() ? left()[i] : right()[i - left().size()];
}

List Rope::to_list() const {
  List list;
  list.reserve(size());
  append_to(list);
  return list;
}

void Rope::append_to(List& list) const {
  if (!tree_) return;
  left().append_to(list);
  list.insert(list.end(), tree_->values.begin(), tree_->values.end());
  right().append_to(list);
}

Rope Rope::replaced(std::size_t i, const Value& value) const {
  if (height() == 0) {
    List values = tree_->values;
    values[i] = value;
    return leaf(std::move(values));
  }
  if (i < left().size()) return branch(left().replaced(i, value), right());
  return branch(left(), right().replaced(i - left().size(), value));
}

Rope Rope::slice(std::size_t begin, std::size_t end) const {
  if (begin >= end) return {};
  if (end - begin == size()) return *this;
  if (height() == 0) return built_from(&tree_->values[begin], end - begin);
  const std::size_t middle = left().size();
  return left().slice(begin, std::min(end, middle)) +
         right().slice(std::max(begin, middle) - middle, std::max(end, middle) - middle);
}

Rope Rope::operator+(const Rope& next) const {
  if (!tree_ || !next.tree_) return tree_ ? *this : next;
  if (height() > next.height()) return balanced(left(), right() + next);
  if (height() < next.height()) return balanced(*this + next.left(), next.right());
  if (height() > 0 || size() + next.size() > most_in_a_leaf) return branch(*this, next);
  List both;
  both.reserve(size() + next.size());
  append_to(both);
  next.append_to(both);
  return leaf(std::move(both));
}

}  // namespace polymat
