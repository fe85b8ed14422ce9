#pragma once

// Dense rows over k[x], and their reduction by leading terms (Mulders and Storjohann). A row's leading term is its last
// one of highest degree. Rows whose leading terms lie in different columns are in weak Popov form, which is a Gröbner
// basis of their module.

#include <algorithm>
#include <optional>
#include <queue>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "coefficients/domain.hpp"

namespace polymat::dense {

/// Some adjacent entries of a row. The coefficient of x^e in entry j is at e * width + j, and the last one is not 0.
/// So the leading term comes last, and to add a multiple of another block is one pass over both.
template <class Element>
struct Block {
  std::size_t width = 0;
  std::vector<Element> coefficients = {};

  bool is_zero() const { return coefficients.empty(); }
  std::size_t lead() const { return coefficients.size() - 1; }
  std::size_t leading_column() const { return lead() % width; }
  std::size_t degree() const { return lead() / width; }
};

/// One block is reduced at a time, and the others follow, as a multiplier does.
template <class Element>
using Row = std::vector<Block<Element>>;
template <class Element>
using Rows = std::vector<Row<Element>>;

template <DenseField K, class Element = typename K::Element>
void trim(Block<Element>& block) {
  while (!block.is_zero() && K::is_zero(block.coefficients.back())) block.coefficients.pop_back();
}

/// target += c * x^shift * source.
template <DenseField K, class Element>
void add_multiple(const K& field, Block<Element>& target, const Element& c, std::size_t shift,
                  const Block<Element>& source, Context& context) {
  if (source.is_zero()) return;
  const std::size_t start = shift * source.width;
  if (target.coefficients.size() < start + source.coefficients.size())
    target.coefficients.resize(start + source.coefficients.size(), field.zero());
  field.add_multiple(target.coefficients.data() + start, c, source.coefficients, context);
  trim<K>(target);
}

template <DenseField K, class Element>
void scale(const K& field, Row<Element>& row, const Element& c) {
  for (Block<Element>& block : row) {
    for (Element& entry : block.coefficients) entry = field.product(c, entry);
  }
}

/// Rows in weak Popov form on one of their blocks. It points to them, so they must stay where they are.
template <DenseField K>
class Basis {
 public:
  using Element = typename K::Element;

  /// Reduces the rows until they are such a basis, or 0 on that block. The highest row goes first, so that all come
  /// down together, and of equal ones the shortest stays. That keeps the multipliers low.
  Basis(const K& field, std::span<Row<Element>> rows, std::size_t part, Context& context)
      : field_(field), context_(context), part_(part) {
    if (!rows.empty()) pivots_.resize(rows.front()[part].width);
    std::priority_queue<std::tuple<std::size_t, std::ptrdiff_t, Row<Element>*>> waiting;
    const auto wait = [&](Row<Element>* row) {
      if (!(*row)[part].is_zero()) waiting.emplace((*row)[part].lead(), -length(*row), row);
    };
    for (Row<Element>& row : rows) wait(&row);
    while (!waiting.empty()) {
      auto [lead, shortness, row] = waiting.top();
      waiting.pop();
      Pivot& pivot = pivots_[lead % pivots_.size()];
      if (pivot.row == nullptr ||
          std::pair((*pivot.row)[part].lead(), length(*pivot.row)) > std::pair(lead, -shortness))
        row = std::exchange(pivot, {row}).row;
      if (row == nullptr) continue;
      cancel(*row, (*row)[part].lead());
      wait(row);
    }
  }

  /// By their leading columns.
  std::vector<Row<Element>*> rows() const {
    std::vector<Row<Element>*> all;
    for (const Pivot& pivot : pivots_) {
      if (pivot.row != nullptr) all.push_back(pivot.row);
    }
    return all;
  }

  /// Cancels every term that can be, but the row's own if it is one of the basis.
  void reduce(Row<Element>& row) {
    if (pivots_.empty()) return;
    const std::vector<Element>& terms = row[part_].coefficients;
    for (std::size_t place = terms.size(); place-- > 0;) {
      if (place >= terms.size() || K::is_zero(terms[place])) continue;
      const Row<Element>* reducer = pivots_[place % pivots_.size()].row;
      if (reducer != nullptr && reducer != &row && (*reducer)[part_].lead() <= place) cancel(row, place);
    }
  }

  /// To Popov form, which depends on the module alone: monic, and with no term that another row could cancel.
  void normalize() {
    std::vector<Row<Element>*> ascending = rows();
    std::sort(ascending.begin(), ascending.end(),
              [&](auto a, auto b) { return (*a)[part_].lead() < (*b)[part_].lead(); });
    for (Row<Element>* row : ascending) {
      reduce(*row);
      Pivot& pivot = pivots_[(*row)[part_].leading_column()];
      if (inverse_of_lead(pivot) != field_.one()) scale(field_, *row, inverse_of_lead(pivot));
      pivot.inverse = field_.one();
    }
  }

 private:
  struct Pivot {
    Row<Element>* row = nullptr;
    std::optional<Element> inverse = {};
  };

  static std::ptrdiff_t length(const Row<Element>& row) {
    std::ptrdiff_t total = 0;
    for (const Block<Element>& block : row) total += std::ssize(block.coefficients);
    return total;
  }

  const Element& inverse_of_lead(Pivot& pivot) const {
    if (!pivot.inverse) pivot.inverse = field_.inverse((*pivot.row)[part_].coefficients.back(), context_);
    return *pivot.inverse;
  }

  void cancel(Row<Element>& row, std::size_t place) {
    Pivot& pivot = pivots_[place % pivots_.size()];
    const Row<Element>& source = *pivot.row;
    const Element c = field_.negated(field_.product(row[part_].coefficients[place], inverse_of_lead(pivot)));
    const std::size_t shift = (place - source[part_].lead()) / pivots_.size();
    for (std::size_t k = 0; k < row.size(); ++k) add_multiple(field_, row[k], c, shift, source[k], context_);
  }

  const K& field_;
  Context& context_;
  std::size_t part_;
  /// One for each column.
  std::vector<Pivot> pivots_;
};

}  // namespace polymat::dense
