#include "groebner/pairs.hpp"

#include <algorithm>

namespace polymat {
namespace {

bool comes_later(const CriticalPair& a, const CriticalPair& b) {
  if (a.sugar != b.sugar) return a.sugar > b.sugar;
  if (a.lcm.degree() != b.lcm.degree()) return a.lcm.degree() > b.lcm.degree();
  const Exponents& x = a.lcm.exponents;
  const Exponents& y = b.lcm.exponents;
  if (x != y) return std::lexicographical_compare(x.rbegin(), x.rend(), y.rbegin(), y.rend());
  return std::pair(a.second, a.first) > std::pair(b.second, b.first);
}

}  // namespace

std::vector<CriticalPair> PairQueue::useful_pairs_with_last() const {
  const std::size_t last = elements_.size() - 1;
  const Element& added = elements_[last];
  struct Candidate {
    CriticalPair pair;
    long degree;
    bool is_skipped;
  };
  std::vector<Candidate> candidates;
  for (std::size_t i = 0; i < last; ++i) {
    const Element& other = elements_[i];
    if (other.superseded || other.lead.column != added.lead.column) continue;
    ModuleMonomial multiple = lcm(other.lead, added.lead);
    const long degree = multiple.degree();
    const long sugar = degree + std::max(other.sugar - other.lead.degree(), added.sugar - added.lead.degree());
    const bool is_skipped =
        coprime_pairs_ == CoprimePairs::skipped && degree == other.lead.degree() + added.lead.degree();
    candidates.push_back({{i, last, std::move(multiple), sugar}, degree, is_skipped});
  }
  std::stable_sort(candidates.begin(), candidates.end(), [](const Candidate& a, const Candidate& b) {
    return std::tuple(a.degree, !a.is_skipped, a.pair.sugar) < std::tuple(b.degree, !b.is_skipped, b.pair.sugar);
  });
  std::vector<const Candidate*> minimal;
  std::vector<CriticalPair> useful;
  for (const Candidate& candidate : candidates) {
    const auto covers = [&](const Candidate* earlier) { return earlier->pair.lcm.divides(candidate.pair.lcm); };
    if (std::any_of(minimal.begin(), minimal.end(), covers)) continue;
    minimal.push_back(&candidate);
    if (!candidate.is_skipped) useful.push_back(candidate.pair);
  }
  return useful;
}

void PairQueue::add_element(const ModuleMonomial& lead, long sugar) {
  std::erase_if(pairs_, [&](const CriticalPair& pair) {
    return lead.divides(pair.lcm) && lcm(elements_[pair.first].lead, lead) != pair.lcm &&
           lcm(elements_[pair.second].lead, lead) != pair.lcm;
  });
  elements_.push_back({lead, sugar});
  std::vector<CriticalPair> added = useful_pairs_with_last();
  std::sort(added.begin(), added.end(), comes_later);
  const auto middle =
      pairs_.insert(pairs_.end(), std::make_move_iterator(added.begin()), std::make_move_iterator(added.end()));
  std::inplace_merge(pairs_.begin(), middle, pairs_.end(), comes_later);
  for (std::size_t i = 0; i + 1 < elements_.size(); ++i) {
    if (lead.divides(elements_[i].lead)) elements_[i].superseded = true;
  }
}

std::optional<long> PairQueue::least_sugar() const {
  if (pairs_.empty()) return std::nullopt;
  return pairs_.back().sugar;
}

CriticalPair PairQueue::pop() {
  CriticalPair pair = std::move(pairs_.back());
  pairs_.pop_back();
  return pair;
}

}  // namespace polymat
