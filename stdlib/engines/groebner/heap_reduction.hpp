#pragma once

// The reduction of a row that is far longer than its reducers. To merge each multiple into it would take quadratic
// time, so the multiples wait in a heap, each at its next term.

#include "engines/groebner/sparse_row.hpp"

namespace polymat {

template <FractionFree K>
class HeapReduction {
  using Element = typename K::Element;
  using Row = SparseRow<Element>;

 public:
  HeapReduction(const RowArithmetic<K>& arithmetic, Row row)
      : arithmetic_(arithmetic),
        domain_(arithmetic.domain()),
        layout_(arithmetic.layout()),
        row_(std::move(row)),
        lead_(layout_.words()) {}

  /// The terms before `first` stay. `reducer_for` gives a row whose lead divides a monomial, or null.
  template <class ReducerFor>
  Row remainder(std::size_t first, const ReducerFor& reducer_for, Context& context) {
    while (next_ < row_.size() || !heap_.empty()) {
      const bool stays = next_ < first;
      Element c = take_lead(context);
      if (domain_.is_zero(c)) continue;
      if (const Row* reducer = stays ? nullptr : reducer_for(lead_.data())) {
        cancel(c, *reducer, context);
      } else {
        done_.monomials.insert(done_.monomials.end(), lead_.begin(), lead_.end());
        done_.coefficients.push_back(std::move(c));
      }
    }
    return std::move(done_);
  }

 private:
  /// factor * quotient * reducer, from its term `next` on, is yet to be subtracted. `monomial` is that term's.
  struct Multiple {
    const Row* reducer;
    std::size_t next;
    Element factor;
    std::vector<Word> quotient;
    std::vector<Word> monomial;
  };

  const Word* top() const { return multiples_[heap_.front()].monomial.data(); }
  auto is_smaller() const {
    return [this](std::size_t a, std::size_t b) {
      return layout_.compare(multiples_[a].monomial.data(), multiples_[b].monomial.data()) < 0;
    };
  }

  /// The largest monomial that is left goes to lead_.
  Element take_lead(Context& context) {
    const bool is_in_row =
        next_ < row_.size() && (heap_.empty() || layout_.compare(arithmetic_.monomial(row_, next_), top()) >= 0);
    std::copy_n(is_in_row ? arithmetic_.monomial(row_, next_) : top(), lead_.size(), lead_.begin());
    Element c = is_in_row ? std::move(row_.coefficients[next_++]) : domain_.zero();
    while (!heap_.empty() && layout_.compare(top(), lead_.data()) == 0) {
      std::ranges::pop_heap(heap_, is_smaller());
      const std::size_t k = heap_.back();
      heap_.pop_back();
      const Multiple& multiple = multiples_[k];
      context.spend(work_for_a_term + domain_.cost(multiple.factor));
      domain_.subtract_product(c, multiple.factor, multiple.reducer->coefficients[multiple.next]);
      move_on(k);
    }
    return c;
  }

  void move_on(std::size_t k) {
    auto& [reducer, next, factor, quotient, monomial] = multiples_[k];
    if (++next == reducer->size()) return spare_.push_back(k);
    layout_.multiply(arithmetic_.monomial(*reducer, next), quotient.data(), monomial.data());
    heap_.push_back(k);
    std::ranges::push_heap(heap_, is_smaller());
  }

  void cancel(const Element& c, const Row& reducer, Context& context) {
    auto [scale, factor] = domain_.cancel(reducer.coefficients.front(), c);
    if (!domain_.is_one(scale)) {
      context.spend((done_.size() + row_.size() - next_ + heap_.size()) * domain_.cost(factor));
      for (Element& other : done_.coefficients) domain_.multiply(other, scale);
      for (Element& other : std::span(row_.coefficients).subspan(next_)) domain_.multiply(other, scale);
      for (const std::size_t k : heap_) domain_.multiply(multiples_[k].factor, scale);
    }
    if (spare_.empty()) {
      spare_.push_back(multiples_.size());
      multiples_.push_back({nullptr, 0, domain_.zero(), lead_, lead_});
    }
    const std::size_t k = spare_.back();
    spare_.pop_back();
    Multiple& multiple = multiples_[k];
    multiple.reducer = &reducer;
    multiple.next = 0;
    multiple.factor = std::move(factor);
    layout_.divide(lead_.data(), reducer.monomials.data(), multiple.quotient.data());
    move_on(k);
  }

  static constexpr std::size_t work_for_a_term = 8;

  const RowArithmetic<K>& arithmetic_;
  const K& domain_;
  const MonomialLayout& layout_;
  Row row_;
  std::size_t next_ = 0;
  Row done_;
  std::vector<Word> lead_;
  std::vector<Multiple> multiples_;
  /// Places in multiples_: of those that wait, and of those that are used up.
  Indices heap_;
  Indices spare_;
};

}  // namespace polymat
