#pragma once

// The dense algorithms, over one field. Each takes rows of one block, and what it gives depends on their module alone,
// so that its images modulo primes fit together.

#include "engines/dense/rows.hpp"

namespace polymat::dense {

template <class Element>
struct Image {
  Rows<Element> rows = {};
  /// The places of the leading terms. A prime is unlucky if it moves them.
  std::vector<std::size_t> leads = {};

  void add(Row<Element> row, std::size_t part) {
    leads.insert(leads.end(), {part, row[part].lead()});
    rows.push_back(std::move(row));
  }
};

/// Whether a form comes with the U that makes it, as a last block, and with the kernel.
enum class Multiplier { wanted, unwanted };

/// Appends the rows of the identity, which then record what is done.
template <DenseField K, class Element>
void append_identity(const K& field, std::span<Row<Element>> rows, std::size_t width) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    rows[i].push_back({width, std::vector<Element>(i + 1, field.zero())});
    rows[i].back().coefficients.back() = field.one();
  }
}

/// Moves out the rows from `first` on.
template <class Element>
Rows<Element> take_from(Rows<Element>& rows, std::size_t first) {
  const auto start = rows.begin() + static_cast<std::ptrdiff_t>(first);
  Rows<Element> taken(std::make_move_iterator(start), std::make_move_iterator(rows.end()));
  rows.erase(start, rows.end());
  return taken;
}

/// Moves out the rows whose first block is 0.
template <class Element>
Rows<Element> take_vanished(Rows<Element>& rows) {
  const auto first = std::stable_partition(rows.begin(), rows.end(), [](auto& row) { return !row[0].is_zero(); });
  return take_from(rows, static_cast<std::size_t>(first - rows.begin()));
}

/// Leaves rows in weak Popov form, and returns those that became 0.
template <DenseField K, class Element>
Rows<Element> drop_dependent(const K& field, Rows<Element>& rows, Context& context) {
  const Basis<K> basis(field, rows, 0, context);
  for (const Row<Element>* row : basis.rows()) field.rely_on((*row)[0].coefficients.back(), context);
  return take_vanished(rows);
}

/// Makes the last column of the first block a second block.
template <DenseField K, class Element>
void split_last_column(Row<Element>& row) {
  const std::size_t width = row[0].width--;
  std::vector<Element>& terms = row[0].coefficients;
  Block<Element> last{1};
  auto kept = terms.begin();
  for (auto start = terms.begin(); start != terms.end();) {
    const auto end = start + std::min(static_cast<std::ptrdiff_t>(width) - 1, terms.end() - start);
    kept = kept == start ? end : std::move(start, end, kept);
    start = end;
    if (start != terms.end()) last.coefficients.push_back(std::move(*start++));
  }
  terms.erase(kept, terms.end());
  trim<K>(row[0]);
  trim<K>(last);
  row.insert(row.begin() + 1, std::move(last));
}

/// Without its last column, a nonsingular matrix has one row to lose. What that row keeps is a factor of the
/// determinant.
template <DenseField K, class Element>
Block<Element> determinant_of(const K& field, Rows<Element> rows, Context& context) {
  Block<Element> product{1, {field.one()}};
  while (!rows.empty()) {
    for (Row<Element>& row : rows) split_last_column<K>(row);
    const Basis<K> basis(field, rows, 0, context);
    if (basis.rows().size() + 1 < rows.size()) return {1};
    const auto lost = std::find_if(rows.begin(), rows.end(), [](auto& row) { return row[0].is_zero(); });
    const Block<Element> before = std::exchange(product, {1});
    for (std::size_t e = 0; const Element& c : (*lost)[1].coefficients)
      add_multiple(field, product, (rows.end() - lost) % 2 == 0 ? field.negated(c) : c, e++, before, context);
    rows.erase(lost);
    for (Row<Element>& row : rows) row.pop_back();
  }
  return product;
}

template <DenseField K, class Element>
Image<Element> popov_rows(const K& field, Rows<Element>& rows, Context& context) {
  Basis<K> basis(field, rows, 0, context);
  basis.normalize();
  Image<Element> image;
  for (Row<Element>* row : basis.rows()) image.add(*row, 0);
  return image;
}

/// For independent rows. As for the determinant, the rows are found from the last one up. Each column becomes a block.
template <DenseField K, class Element>
Image<Element> hermite_rows(const K& field, Rows<Element> rows, std::size_t cols, Context& context) {
  Rows<Element> found;
  std::vector<std::size_t> parts;
  for (std::size_t part = cols; part > 0; --part) {
    for (Row<Element>& row : found) split_last_column<K>(row);
    for (Row<Element>& row : rows) split_last_column<K>(row);
    Basis<K>(field, rows, 0, context).normalize();
    for (Row<Element>& row : take_vanished(rows)) {
      found.push_back(std::move(row));
      parts.push_back(part);
    }
  }
  std::vector<Basis<K>> below;
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (std::size_t k = i; k-- > 0;) below[k].reduce(found[i]);
    below.emplace_back(field, std::span(&found[i], 1), parts[i], context).normalize();
  }
  Image<Element> image;
  for (std::size_t i = found.size(); i-- > 0;) image.add(std::move(found[i]), parts[i]);
  return image;
}

/// Adds the rows that vanished, in Popov form on their last block, and reduces the multipliers of the others by them.
template <DenseField K, class Element>
Image<Element> with_kernel(const K& field, Image<Element> image, Rows<Element> vanished, Context& context) {
  if (vanished.empty()) return image;
  const std::size_t part = image.rows.empty() ? 1 : image.rows.front().size() - 1;
  for (Row<Element>& row : vanished) {
    if (image.rows.empty()) break;
    Row<Element> alike;
    for (const Block<Element>& block : image.rows.front()) alike.push_back({block.width});
    alike.back() = std::move(row.back());
    row = std::move(alike);
  }
  Basis<K> kernel(field, vanished, part, context);
  kernel.normalize();
  for (Row<Element>& row : image.rows) kernel.reduce(row);
  for (Row<Element>* row : kernel.rows()) image.add(*row, part);
  return image;
}

}  // namespace polymat::dense
