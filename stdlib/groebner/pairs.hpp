#pragma once

// The critical pairs that a Gröbner basis still owes, pruned by the criteria of Gebauer and Möller.

#include <optional>
#include <vector>

#include "groebner/monomials.hpp"

namespace polymat {

struct CriticalPair {
  std::size_t first;
  std::size_t second;
  ModuleMonomial lcm;
  /// The degree that the S-vector would have if the input were homogenized.
  long sugar;
};

class PairQueue {
 public:
  /// Coprime leading monomials need no pair in an ideal, unless its syzygies are wanted.
  explicit PairQueue(bool skip_coprime) : skip_coprime_(skip_coprime) {}

  /// Elements are numbered in the order added.
  void add_element(const ModuleMonomial& lead, long sugar);
  /// Whether a later element's leading monomial divides this one's.
  bool is_superseded(std::size_t element) const { return elements_[element].superseded; }

  std::size_t size() const { return pairs_.size(); }
  std::optional<long> least_sugar() const;
  /// The pair of least sugar, and among those the least lcm.
  CriticalPair pop();
  void forget_pairs() { pairs_.clear(); }

 private:
  struct Element {
    ModuleMonomial lead;
    long sugar;
    bool superseded = false;
  };

  std::vector<CriticalPair> useful_pairs_with_last() const;

  bool skip_coprime_;
  std::vector<Element> elements_;
  /// Sorted with the next pair last.
  std::vector<CriticalPair> pairs_;
};

}  // namespace polymat
