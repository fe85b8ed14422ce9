#pragma once

#include <algorithm>
#include <map>

#include "engines/linear/grid.hpp"

namespace polymat {

/// A matrix over a field of words, which is evaluated a line of the grid at a time.
template <DenseField K>
class LineEvaluator {
  using Element = typename K::Element;

 public:
  LineEvaluator(const K& field, const Grid& grid, const Nodes<K>& nodes)
      : field_(field), grid_(grid), nodes_(nodes), highest_(grid.axes()) {}

  void add_entry() { starts_.push_back(starts_.back()); }
  /// To the last entry, with an exponent for each axis.
  void add_term(Element coefficient, const Indices& exponents) {
    const std::size_t place = starts_[starts_.size() - 2] + exponents.back();
    starts_.back() = std::max(starts_.back(), place + 1);
    const auto [known, is_new] = monomials_.try_emplace({exponents.begin(), exponents.end() - 1}, monomials_.size());
    terms_.push_back({coefficient, known->second, place});
    for (std::size_t axis = 0; axis < exponents.size(); ++axis)
      highest_[axis] = std::max(highest_[axis], exponents[axis]);
  }

  /// The coefficients of all entries, as polynomials on the line through the point.
  std::vector<Element> on_line(std::size_t point) const {
    std::vector<std::vector<Element>> powers(grid_.axes() - 1, {1});
    for (std::size_t axis = 0; axis < powers.size(); ++axis) {
      const Element value = coordinate(point, axis);
      while (powers[axis].size() <= highest_[axis]) powers[axis].push_back(field_.product(powers[axis].back(), value));
    }
    std::vector<Element> values(monomials_.size(), 1);
    for (const auto& [exponents, number] : monomials_) {
      for (std::size_t axis = 0; axis < powers.size(); ++axis) {
        if (exponents[axis] != 0) field_.multiply(values[number], powers[axis][exponents[axis]]);
      }
    }
    std::vector<Element> line(starts_.back());
    for (const auto& [coefficient, monomial, place] : terms_)
      line[place] = field_.sum(line[place], field_.product(coefficient, values[monomial]));
    return line;
  }

  void evaluate(const std::vector<Element>& line, std::size_t point, std::span<Element> entries) const {
    const Element x = coordinate(point, grid_.axes() - 1);
    const K field = field_;
    for (std::size_t entry = 0; entry < entries.size(); ++entry) {
      std::size_t k = starts_[entry + 1];
      Element value = k > starts_[entry] ? line[--k] : 0;
      while (k > starts_[entry]) value = field.sum(field.product(value, x), line[--k]);
      entries[entry] = value;
    }
  }

 private:
  struct LineTerm {
    Element coefficient;
    std::size_t monomial;
    std::size_t place;
  };

  Element coordinate(std::size_t point, std::size_t axis) const { return nodes_[axis][grid_.exponent(point, axis)]; }

  K field_;
  const Grid& grid_;
  const Nodes<K>& nodes_;
  Indices highest_;
  Indices starts_{0};
  /// In all axes but the last, each with its number.
  std::map<Indices, std::size_t> monomials_;
  std::vector<LineTerm> terms_;
};

}  // namespace polymat
