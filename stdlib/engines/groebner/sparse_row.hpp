#pragma once

// Elements of a free module as sorted lists of terms, and their reduction.

#include <algorithm>
#include <numeric>
#include <vector>

#include "coefficients/domain.hpp"
#include "engines/groebner/monomials.hpp"

namespace polymat {

/// Largest term first. It stands for a row of polynomials up to a nonzero constant.
template <class Element>
struct SparseRow {
  std::vector<Word> monomials;
  std::vector<Element> coefficients;

  std::size_t size() const { return coefficients.size(); }
  bool empty() const { return coefficients.empty(); }
};

template <FractionFree K>
class RowArithmetic {
 public:
  using Element = typename K::Element;
  using Row = SparseRow<Element>;

  RowArithmetic(const Ring& ring, MonomialLayout layout)
      : domain_(ring), layout_(std::move(layout)), zero_(ring), quotient_(layout_.words()), product_(layout_.words()) {}

  const Ring& ring() const { return zero_.ring(); }
  const K& domain() const { return domain_; }
  const MonomialLayout& layout() const { return layout_; }
  const Word* monomial(const Row& row, std::size_t term) const { return &row.monomials[term * layout_.words()]; }

  Row pack(const Polynomials& entries) const {
    Indices columns;
    Polynomials nonzero;
    for (std::size_t j = 0; j < entries.size(); ++j) {
      if (entries[j].is_zero()) continue;
      require_same_ring(entries[j].ring(), ring());
      columns.push_back(j);
      nonzero.push_back(entries[j]);
    }
    Row unsorted;
    auto lists = domain_.split(nonzero);
    ModuleMonomial term;
    for (std::size_t k = 0; k < lists.size(); ++k) {
      term.column = columns[k];
      for (std::size_t i = 0; i < lists[k].size(); ++i) {
        term.exponents.assign(lists[k].monomial(i).begin(), lists[k].monomial(i).end());
        unsorted.monomials.resize(unsorted.monomials.size() + layout_.words());
        layout_.pack(term, &unsorted.monomials[unsorted.size() * layout_.words()]);
        unsorted.coefficients.push_back(std::move(lists[k].coefficients[i]));
      }
    }
    Indices order = index_range(0, unsorted.size());
    std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
      return layout_.compare(monomial(unsorted, a), monomial(unsorted, b)) > 0;
    });
    Row row;
    for (const std::size_t i : order) {
      row.monomials.insert(row.monomials.end(), monomial(unsorted, i), monomial(unsorted, i) + layout_.words());
      row.coefficients.push_back(std::move(unsorted.coefficients[i]));
    }
    return row;
  }

  Polynomials unpack(const Row& row, std::size_t columns) const {
    std::vector<TermList<Element>> lists(columns, {ring().variable_count()});
    ModuleMonomial term;
    for (std::size_t i = 0; i < row.size(); ++i) {
      layout_.unpack(monomial(row, i), term);
      lists[term.column].add(term.exponents, row.coefficients[i]);
    }
    Polynomials entries(columns, zero_);
    for (std::size_t j = 0; j < columns; ++j) {
      if (lists[j].size() > 0) entries[j] = domain_.join(ring(), lists[j]);
    }
    return entries;
  }

  /// The multiple of a row whose leading monomial is `lead`.
  Row multiple_with_lead(Row row, const ModuleMonomial& lead) {
    layout_.pack(lead, product_.data());
    layout_.divide(product_.data(), row.monomials.data(), quotient_.data());
    for (std::size_t at = 0; at < row.monomials.size(); at += layout_.words()) {
      layout_.multiply(&row.monomials[at], quotient_.data(), &row.monomials[at]);
    }
    return row;
  }

  /// Cancels one term of `row` by a multiple of `reducer`, whose leading monomial must divide it.
  void cancel_term(Row& row, std::size_t term, const Row& reducer, Context& context) {
    const auto [scale, factor] = domain_.cancel(reducer.coefficients.front(), row.coefficients[term]);
    context.spend(row.size() * (1 + domain_.cost(scale) * domain_.cost(factor) / 8) +
                  reducer.size() * domain_.cost(factor));
    layout_.divide(monomial(row, term), reducer.monomials.data(), quotient_.data());
    if (!domain_.is_one(scale)) {
      for (Element& c : row.coefficients) domain_.multiply(c, scale);
    }
    move_tail(row, term);
    const std::size_t words = layout_.words();
    row.monomials.resize((term + tail_.size() + reducer.size()) * words);
    Word* end = &row.monomials[term * words];
    const auto keep = [&](const Word* packed, Element&& coefficient) {
      for (std::size_t i = 0; i < words; ++i) *end++ = packed[i];
      row.coefficients.push_back(std::move(coefficient));
    };
    std::size_t next = 0;
    for (std::size_t i = 1; i < reducer.size(); ++i) {
      layout_.multiply(monomial(reducer, i), quotient_.data(), product_.data());
      int order = -1;
      for (; next < tail_.size() && (order = layout_.compare(monomial(tail_, next), product_.data())) > 0; ++next)
        keep(monomial(tail_, next), std::move(tail_.coefficients[next]));
      Element c = order == 0 ? std::move(tail_.coefficients[next++]) : domain_.zero();
      domain_.subtract_product(c, factor, reducer.coefficients[i]);
      if (!domain_.is_zero(c)) keep(product_.data(), std::move(c));
    }
    for (; next < tail_.size(); ++next) keep(monomial(tail_, next), std::move(tail_.coefficients[next]));
    row.monomials.resize(row.size() * words);
  }

 private:
  /// Cuts the row before `term`, and keeps what came after that term in tail_.
  void move_tail(Row& row, std::size_t term) {
    const auto cut = static_cast<std::ptrdiff_t>(term);
    const auto words = static_cast<std::ptrdiff_t>(layout_.words());
    tail_.monomials.assign(row.monomials.begin() + (cut + 1) * words, row.monomials.end());
    tail_.coefficients.assign(std::make_move_iterator(row.coefficients.begin() + cut + 1),
                              std::make_move_iterator(row.coefficients.end()));
    row.coefficients.erase(row.coefficients.begin() + cut, row.coefficients.end());
  }

  K domain_;
  MonomialLayout layout_;
  Polynomial zero_;
  std::vector<Word> quotient_;
  std::vector<Word> product_;
  Row tail_;
};

}  // namespace polymat
