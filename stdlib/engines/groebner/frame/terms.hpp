#pragma once

// The terms of the frame. Its degrees are bounded in advance, so exponents take only the bits that they need, and no
// product is checked.

#include <algorithm>
#include <bit>
#include <numeric>
#include <span>

#include "engines/groebner/monomials.hpp"

namespace polymat::frame {

/// A term is the words of a monomial, and then one for its column. The last variable comes first, so of two monomials
/// of one degree, that with the lesser words is the larger in degrevlex. Above each exponent lies a bit for borrows.
class Packing {
 public:
  Packing(std::size_t variables, unsigned long highest_exponent)
      : variables_(variables),
        bits_(static_cast<unsigned>(std::bit_width(highest_exponent | 1U))),
        fields_(64 / (bits_ + 1)),
        words_(std::max<std::size_t>(1, (variables + fields_ - 1) / fields_)) {
    for (std::size_t k = 0; k < fields_; ++k) guards_ |= Word{1} << (k * (bits_ + 1) + bits_);
    for (std::size_t z = 0; z < variables; ++z) {
      const std::size_t k = variables - 1 - z;
      places_.emplace_back(k / fields_, (fields_ - 1 - k % fields_) * (bits_ + 1));
    }
  }

  /// Of a monomial, and of a term.
  std::size_t words() const { return words_; }
  std::size_t stride() const { return words_ + 1; }
  std::size_t column(const Word* term) const { return term[words_]; }

  void pack(std::span<const unsigned long> exponents, Word* monomial) const {
    std::fill_n(monomial, words_, 0);
    for (std::size_t z = 0; z < variables_; ++z) monomial[places_[z].first] |= Word{exponents[z]} << places_[z].second;
  }
  unsigned long exponent(const Word* monomial, std::size_t z) const {
    return (monomial[places_[z].first] >> places_[z].second) & ((Word{1} << bits_) - 1);
  }
  Exponents unpack(const Word* monomial) const {
    Exponents exponents(variables_);
    for (std::size_t z = 0; z < variables_; ++z) exponents[z] = exponent(monomial, z);
    return exponents;
  }
  long degree(const Word* monomial) const {
    unsigned long total = 0;
    for (std::size_t z = 0; z < variables_; ++z) total += exponent(monomial, z);
    return static_cast<long>(total);
  }
  long degree(const Word* monomial, const std::vector<long>& weights) const {
    long total = 0;
    for (std::size_t z = 0; z < variables_; ++z) total += weights[z] * static_cast<long>(exponent(monomial, z));
    return total;
  }

  bool is_one(const Word* monomial) const {
    return std::all_of(monomial, monomial + words_, [](Word word) { return word == 0; });
  }
  bool divides(const Word* a, const Word* b) const {
    for (std::size_t i = 0; i < words_; ++i) {
      if ((((b[i] | guards_) - a[i]) & guards_) != guards_) return false;
    }
    return true;
  }
  /// Sets in `mask` all the bits of the variables that occur in the monomial.
  void add_support(const Word* monomial, Word* mask) const {
    for (std::size_t i = 0; i < words_; ++i) {
      const Word occurring = ((monomial[i] | guards_) - (guards_ >> bits_)) & guards_;
      mask[i] |= occurring - (occurring >> bits_);
    }
  }
  /// The monomial times the term.
  void multiply(const Word* monomial, const Word* term, Word* product) const {
    for (std::size_t i = 0; i < words_; ++i) product[i] = monomial[i] + term[i];
    product[words_] = term[words_];
  }
  /// a / gcd(a, b).
  void colon(const Word* a, const Word* b, Word* quotient) const {
    for (std::size_t i = 0; i < words_; ++i) {
      const Word difference = (a[i] | guards_) - b[i];
      const Word unborrowed = difference & guards_;
      quotient[i] = difference & (unborrowed - (unborrowed >> bits_));
    }
  }

  bool has_lesser_words(const Word* a, const Word* b) const {
    return std::lexicographical_compare(a, a + words_, b, b + words_);
  }
  bool is_larger(const Word* a, const Word* b, MonomialOrder order) const {
    if (order == MonomialOrder::lex) return unpack(a) > unpack(b);
    const long difference = degree(a) - degree(b);
    return difference != 0 ? difference > 0 : has_lesser_words(a, b);
  }

 private:
  std::size_t variables_;
  unsigned bits_;
  std::size_t fields_;
  std::size_t words_;
  Word guards_ = 0;
  /// The word and the bit of each variable.
  std::vector<std::pair<std::size_t, std::size_t>> places_;
};

/// Rows one after another. Their terms are numbered throughout, and come in no order within a row.
template <class Element>
class Rows {
 public:
  explicit Rows(std::size_t stride) : stride_(stride) {}

  std::size_t size() const { return starts_.size() - 1; }
  std::size_t begin(std::size_t row) const { return starts_[row]; }
  std::size_t end(std::size_t row) const { return starts_[row + 1]; }
  std::size_t length(std::size_t row) const { return end(row) - begin(row); }
  const Word* term(std::size_t t) const { return &terms_[t * stride_]; }
  const Element& coefficient(std::size_t t) const { return coefficients_[t]; }

  /// To the row that is being written. Only the monomial of `term` is read.
  void add_term(const Word* term, std::size_t column, Element coefficient) {
    for (std::size_t i = 0; i + 1 < stride_; ++i) terms_.push_back(term[i]);
    terms_.push_back(column);
    coefficients_.push_back(std::move(coefficient));
  }
  void end_row() { starts_.push_back(coefficients_.size()); }

 private:
  std::size_t stride_;
  std::vector<Word> terms_;
  std::vector<Element> coefficients_;
  std::vector<std::size_t> starts_{0};
};

}  // namespace polymat::frame
