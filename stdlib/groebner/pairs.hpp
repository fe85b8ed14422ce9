#pragma once

// The critical pairs that are still to be reduced, pruned by the criteria of Gebauer and Möller.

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

/// A pair with coprime leading monomials reduces to 0 in an ideal. It is needed in a module, and for syzygies.
enum class CoprimePairs { needed, skipped };

class PairQueue {
 public:
  explicit PairQueue(CoprimePairs coprime_pairs) : coprime_pairs_(coprime_pairs) {}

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

  CoprimePairs coprime_pairs_;
  std::vector<Element> elements_;
  /// Sorted with the next pair last.
  std::vector<CriticalPair> pairs_;
};

}  // namespace polymat
