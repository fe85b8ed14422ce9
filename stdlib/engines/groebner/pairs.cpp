#include "engines/groebner/pairs.hpp"

#include <algorithm>
#include <tuple>

namespace polymat {
namespace {

/// For pairs of one sugar and one degree.
bool comes_later(const CriticalPair& a, const CriticalPair& b) {
  const Exponents& x = a.lcm.exponents;
  const Exponents& y = b.lcm.exponents;
  const auto [in_x, in_y] = std::mismatch(x.rbegin(), x.rend(), y.rbegin());
  if (in_x != x.rend()) return *in_x < *in_y;
  return std::pair(a.second, a.first) > std::pair(b.second, b.first);
}

/// For divisors a and b of the multiple.
bool have_lcm(const Exponents& a, const Exponents& b, const Exponents& multiple) {
  for (std::size_t z = 0; z < a.size(); ++z) {
    if (std::max(a[z], b[z]) != multiple[z]) return false;
  }
  return true;
}

}  // namespace

// The new lead chains a pair if its lcm with each half lies strictly between itself and the pair's lcm.
void PairQueue::drop_chained_pairs(const Element& added) {
  const auto is_chained = [&](const Waiting& waiting) {
    const auto& [first, second, multiple, sugar] = waiting.pair;
    return (added.mask & ~waiting.mask) == 0 && added.lead.divides(multiple) &&
           !have_lcm(elements_[first].lead.exponents, added.lead.exponents, multiple.exponents) &&
           !have_lcm(elements_[second].lead.exponents, added.lead.exponents, multiple.exponents);
  };
  for (auto& [key, bucket] : buckets_) {
    if (key.second < added.degree + 2) continue;
    const std::size_t dropped = std::erase_if(bucket.pairs, is_chained);
    size_ -= dropped;
    bucket.sorted -= std::min(bucket.sorted, dropped);
  }
  std::erase_if(buckets_, [](const auto& entry) { return entry.second.pairs.empty(); });
}

// Among many elements, most lcms are multiples of one that is the new lead times a variable. Those are left out.
std::vector<PairQueue::Candidate> PairQueue::candidates_for(const Element& added, const Column& column) const {
  const Exponents& lead = added.lead.exponents;
  std::vector<std::size_t> support;
  for (std::size_t z = 0; z < lead.size(); ++z) {
    if (lead[z] > 0) support.push_back(z);
  }
  std::vector<Candidate> candidates;
  candidates.reserve(column.elements.size());
  std::vector<std::size_t> linear;
  for (const std::size_t i : column.elements) {
    const Element& other = elements_[i];
    const Exponents& exponents = other.lead.exponents;
    long shared = 0;
    for (const std::size_t z : support) shared += static_cast<long>(std::min(lead[z], exponents[z]));
    const long degree = added.degree + other.degree - shared;
    if (degree == added.degree + 1) {
      const auto raised = std::mismatch(exponents.begin(), exponents.end(), lead.begin(), std::less_equal<>()).first;
      linear.push_back(static_cast<std::size_t>(raised - exponents.begin()));
    }
    const bool is_skipped = (coprime_pairs_ == CoprimePairs::skipped && shared == 0) ||
                            (added.length == Length::one_term && other.length == Length::one_term);
    candidates.push_back(
        {i, degree, degree + std::max(other.sugar - other.degree, added.sugar - added.degree), is_skipped});
  }
  std::sort(linear.begin(), linear.end());
  linear.erase(std::unique(linear.begin(), linear.end()), linear.end());
  std::erase_if(candidates, [&](const Candidate& candidate) {
    const Exponents& exponents = elements_[candidate.partner].lead.exponents;
    return candidate.degree > added.degree + 1 &&
           std::any_of(linear.begin(), linear.end(), [&](std::size_t z) { return exponents[z] > lead[z]; });
  });
  return candidates;
}

void PairQueue::add_pairs(const Element& added, const Column& column) {
  std::vector<Candidate> candidates = candidates_for(added, column);
  std::sort(candidates.begin(), candidates.end(), [](const Candidate& a, const Candidate& b) {
    return std::tuple(a.degree, !a.is_skipped, a.sugar, a.partner) <
           std::tuple(b.degree, !b.is_skipped, b.sugar, b.partner);
  });
  std::vector<const Element*> minimal;
  for (const Candidate& candidate : candidates) {
    const Element& other = elements_[candidate.partner];
    const std::uint64_t mask = other.mask | added.mask;
    const auto covers = [&](const Element* earlier) {
      if ((earlier->mask & ~mask) != 0) return false;
      for (std::size_t z = 0; z < added.lead.exponents.size(); ++z) {
        if (earlier->lead.exponents[z] > std::max(other.lead.exponents[z], added.lead.exponents[z])) return false;
      }
      return true;
    };
    if (std::any_of(minimal.begin(), minimal.end(), covers)) continue;
    minimal.push_back(&other);
    if (candidate.is_skipped) continue;
    buckets_[{candidate.sugar, candidate.degree}].pairs.push_back(
        {{candidate.partner, elements_.size(), lcm(other.lead, added.lead), candidate.sugar}, mask});
    ++size_;
  }
}

void PairQueue::add_element(const ModuleMonomial& lead, long sugar, Length length) {
  const Column& column = columns_[lead.column];
  if (length == Length::several_terms || !column.has_only_terms) {
    const Element added{lead, lead.degree(), lead.mask(), sugar, length};
    drop_chained_pairs(added);
    add_pairs(added, column);
  }
  add_finished_element(lead, sugar, length);
}

void PairQueue::add_finished_element(const ModuleMonomial& lead, long sugar, Length length) {
  Element added{lead, lead.degree(), lead.mask(), sugar, length};
  Column& column = columns_[lead.column];
  if (added.degree < column.highest_degree) {
    std::erase_if(column.elements, [&](std::size_t i) {
      Element& other = elements_[i];
      return other.superseded = (added.mask & ~other.mask) == 0 && lead.divides(other.lead);
    });
  }
  column.elements.push_back(elements_.size());
  column.highest_degree = std::max(column.highest_degree, added.degree);
  column.has_only_terms = column.has_only_terms && length == Length::one_term;
  elements_.push_back(std::move(added));
}

std::optional<long> PairQueue::least_sugar() const {
  if (buckets_.empty()) return std::nullopt;
  return buckets_.begin()->first.first;
}

std::size_t PairQueue::count_with_sugar(long sugar) const {
  std::size_t count = 0;
  for (const auto& [key, bucket] : buckets_) count += key.first == sugar ? bucket.pairs.size() : 0;
  return count;
}

CriticalPair PairQueue::pop() {
  auto& [pairs, sorted] = buckets_.begin()->second;
  const auto later = [](const Waiting& a, const Waiting& b) { return comes_later(a.pair, b.pair); };
  const auto unsorted = pairs.begin() + static_cast<std::ptrdiff_t>(sorted);
  std::sort(unsorted, pairs.end(), later);
  std::inplace_merge(pairs.begin(), unsorted, pairs.end(), later);
  CriticalPair pair = std::move(pairs.back().pair);
  pairs.pop_back();
  sorted = pairs.size();
  --size_;
  if (pairs.empty()) buckets_.erase(buckets_.begin());
  return pair;
}

}  // namespace polymat
