#pragma once

// The critical pairs that are still to be reduced, pruned by the criteria of Gebauer and Möller.

#include <map>
#include <optional>
#include <vector>

#include "engines/groebner/monomials.hpp"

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

/// The S-vector of two single terms is 0.
enum class Length { one_term, several_terms };
inline Length length_of(std::size_t terms) { return terms == 1 ? Length::one_term : Length::several_terms; }

class PairQueue {
 public:
  explicit PairQueue(CoprimePairs coprime_pairs) : coprime_pairs_(coprime_pairs) {}

  /// Elements are numbered in the order added. No two have the same lead.
  void add_element(const ModuleMonomial& lead, long sugar, Length length);
  /// Whether a later element's leading monomial divides this one's.
  bool is_superseded(std::size_t element) const { return elements_[element].superseded; }

  std::size_t size() const { return size_; }
  std::optional<long> least_sugar() const;
  std::size_t count_with_sugar(long sugar) const;
  /// The pair of least sugar, and among those the least lcm.
  CriticalPair pop();

  /// For an element of a finished basis, which needs no pairs with those before it.
  void add_finished_element(const ModuleMonomial& lead, long sugar, Length length);

 private:
  struct Element {
    ModuleMonomial lead;
    long degree;
    std::uint64_t mask;
    long sugar;
    Length length;
    bool superseded = false;
  };
  /// The elements with leads in one column that are not superseded.
  struct Column {
    std::vector<std::size_t> elements;
    long highest_degree = 0;
    bool has_only_terms = true;
  };
  struct Waiting {
    CriticalPair pair;
    std::uint64_t mask;
  };
  /// The pairs of one sugar and one degree. When they are sorted, the next one is last.
  struct Bucket {
    std::vector<Waiting> pairs;
    std::size_t sorted = 0;
  };
  struct Candidate {
    std::size_t partner;
    long degree;
    long sugar;
    bool is_skipped;
  };

  void drop_chained_pairs(const Element& added);
  std::vector<Candidate> candidates_for(const Element& added, const Column& column) const;
  void add_pairs(const Element& added, const Column& column);

  CoprimePairs coprime_pairs_;
  std::vector<Element> elements_;
  std::map<std::size_t, Column> columns_;
  /// By sugar and then by the degree of the lcm. None is empty.
  std::map<std::pair<long, long>, Bucket> buckets_;
  std::size_t size_ = 0;
};

}  // namespace polymat
