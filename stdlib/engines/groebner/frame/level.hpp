#pragma once

// One map of Schreyer's resolution, and the step from it to the next.

#include <queue>

#include "coefficients/domain.hpp"
#include "engines/groebner/f4/monomial_table.hpp"
#include "engines/groebner/frame/terms.hpp"

namespace polymat::frame {

/// A Gröbner basis. Each row starts with its leading term, whose coefficient is 1.
template <class Element>
struct Level {
  Rows<Element> rows;
  /// The rows with leads in column j are those from first[j] up to first[j + 1]. Rows past the last are no part of the
  /// basis.
  Indices first = {0};
  std::vector<long> degrees = {};

  std::size_t columns() const { return first.size() - 1; }
  const Word* lead(std::size_t row) const { return rows.term(rows.begin(row)); }
};

/// The leads of the syzygies that belong to row i, as monomials: the minimal generators of (earlier leads) : lead.
template <class Element>
void find_multipliers(const Level<Element>& level, std::size_t i, const Packing& packing, std::vector<Word>& minimal) {
  const std::size_t words = packing.words();
  minimal.assign(words, 0);
  for (std::size_t j = i; j-- > level.first[packing.column(level.lead(i))];) {
    Word* candidate = &minimal[minimal.size() - words];
    packing.colon(level.lead(j), level.lead(i), candidate);
    const Word* other = minimal.data();
    while (other != candidate && !packing.divides(other, candidate)) other += words;
    if (other != candidate) continue;
    Word* kept = minimal.data();
    for (other = minimal.data(); other <= candidate; other += words) {
      if (other != candidate && packing.divides(candidate, other)) continue;
      for (std::size_t w = 0; w < words; ++w) *kept++ = other[w];
    }
    minimal.resize(static_cast<std::size_t>(kept - minimal.data()) + words);
  }
  minimal.resize(minimal.size() - words);
}

/// Divides elements of a module by its Gröbner basis. As no remainder is left, the terms that no lead divides cancel,
/// and are never formed. Every other term has one reducer, and its multiple is found once for all the divisions.
template <Dividing K>
class Divider {
  using Element = typename K::Element;
  using Term = f4::Column;

 public:
  Divider(const Level<Element>& basis, const K& field, const Packing& packing, Context& context)
      : basis_(basis),
        field_(field),
        packing_(packing),
        context_(context),
        table_(packing.stride()),
        product_(packing.stride()),
        quotient_(packing.stride()),
        supports_(basis.columns() * packing.stride()) {
    for (std::size_t i = 0; i < basis.first.back(); ++i) {
      Word* support = &supports_[packing.column(basis.lead(i)) * packing.stride()];
      packing.add_support(basis.lead(i), support);
      if (packing.is_one(basis.lead(i))) support[packing.words()] = 1;
    }
  }

  /// Adds to `target` the terms of -q, where q * basis is a row of `source` times a monomial.
  void add_negated_quotient(const Word* multiplier, const Rows<Element>& source, std::size_t row,
                            Rows<Element>& target) {
    for (std::size_t t = source.begin(row); t < source.end(row); ++t) {
      const Term term = find_product(multiplier, source.term(t));
      if (term == none) continue;
      explore(term);
      field_.subtract_product(queued_value(term), field_.one(), source.coefficient(t));
    }
    while (!queue_.empty()) {
      const Term term = ranked_[queue_.top()];
      queue_.pop();
      Known& known = known_[term];
      known.is_queued = false;
      if (K::is_zero(known.value)) continue;
      Element c = std::exchange(known.value, field_.zero());
      context_.spend(basis_.rows.length(known.reducer) * K::cost(c));
      for (std::size_t k = known.begin; k < known.end; ++k)
        field_.subtract_product(queued_value(tails_[k].term), c, basis_.rows.coefficient(tails_[k].coefficient));
      packing_.colon(table_[term], basis_.lead(known.reducer), quotient_.data());
      target.add_term(quotient_.data(), known.reducer, std::move(c));
    }
  }

 private:
  static constexpr Term none = ~Term{0};

  struct Known {
    Element value;
    Term reducer;
    /// Higher than that of each term in its tail.
    Term rank = none;
    /// The tail of its multiple of the reducer, in tails_.
    std::size_t begin = 0;
    std::size_t end = 0;
    bool is_queued = false;
  };
  struct TailTerm {
    Term term;
    std::uint32_t coefficient;
  };

  /// The first row whose lead divides the product. That puts a row's own multiples to earlier rows, as Schreyer needs.
  Term first_reducer() const {
    const std::size_t column = packing_.column(product_.data());
    for (std::size_t i = basis_.first[column]; i < basis_.first[column + 1]; ++i) {
      if (packing_.divides(basis_.lead(i), product_.data())) return static_cast<Term>(i);
    }
    return none;
  }

  /// The monomial times the term, unless no lead divides that. Most such products share no variable with a lead.
  [[gnu::always_inline]] Term find_product(const Word* monomial, const Word* factor) {
    const std::size_t words = packing_.words();
    const Word* support = &supports_[factor[words] * (words + 1)];
    Word shared = support[words];
    for (std::size_t i = 0; i < words; ++i) shared |= (monomial[i] | factor[i]) & support[i];
    return shared == 0 ? none : interned_product(monomial, factor);
  }

  Term interned_product(const Word* monomial, const Word* factor) {
    packing_.multiply(monomial, factor, product_.data());
    const Term term = table_.intern(product_.data());
    if (term == known_.size()) known_.push_back({field_.zero(), first_reducer()});
    return known_[term].reducer == none ? none : term;
  }

  void find_tail(Term term) {
    const Term reducer = known_[term].reducer;
    packing_.colon(table_[term], basis_.lead(reducer), quotient_.data());
    known_[term].begin = tails_.size();
    for (std::size_t t = basis_.rows.begin(reducer) + 1; t < basis_.rows.end(reducer); ++t) {
      if (const Term found = find_product(quotient_.data(), basis_.rows.term(t)); found != none)
        tails_.push_back({found, static_cast<std::uint32_t>(t)});
    }
    known_[term].end = tails_.size();
    context_.spend(basis_.rows.length(reducer));
    path_.emplace_back(term, known_[term].begin);
  }

  /// Ranks a term after all that it leads to, depth first. So no two terms need ever be compared.
  void explore(Term start) {
    if (known_[start].rank == none) find_tail(start);
    while (!path_.empty()) {
      auto& [term, next] = path_.back();
      if (next == known_[term].end) {
        known_[term].rank = static_cast<Term>(ranked_.size());
        ranked_.push_back(term);
        path_.pop_back();
      } else if (const Term below = tails_[next++].term; known_[below].rank == none) {
        find_tail(below);
      }
    }
  }

  Element& queued_value(Term term) {
    Known& known = known_[term];
    if (!std::exchange(known.is_queued, true)) queue_.push(known.rank);
    return known.value;
  }

  const Level<Element>& basis_;
  const K& field_;
  const Packing& packing_;
  Context& context_;
  f4::MonomialTable table_;
  std::vector<Known> known_;
  std::vector<TailTerm> tails_;
  std::vector<Term> ranked_;
  std::vector<std::pair<Term, std::size_t>> path_;
  std::priority_queue<Term> queue_;
  std::vector<Word> product_;
  std::vector<Word> quotient_;
  /// For each column, the variables of its leads, and then whether one of them is 1.
  std::vector<Word> supports_;
};

/// The Gröbner basis of the syzygies in Schreyer's order, or those of its rows whose degree is wanted.
template <Dividing K, class IsWanted>
auto next_level(const Level<typename K::Element>& level, const K& field, const Packing& packing,
                const std::vector<long>& weights, const IsWanted& is_wanted, Context& context) {
  Level<typename K::Element> next{Rows<typename K::Element>(packing.stride())};
  Divider<K> divider(level, field, packing, context);
  std::vector<Word> multipliers;
  std::vector<std::pair<long, const Word*>> sorted;
  for (std::size_t i = 0; i < level.first.back(); ++i) {
    context.report({"syzygies of a frame", i, level.first.back()});
    context.spend(1 + i - level.first[packing.column(level.lead(i))]);
    find_multipliers(level, i, packing, multipliers);
    sorted.clear();
    for (std::size_t at = 0; at < multipliers.size(); at += packing.words())
      sorted.emplace_back(packing.degree(&multipliers[at], weights), &multipliers[at]);
    std::sort(sorted.begin(), sorted.end(), [&](const auto& a, const auto& b) {
      return a.first != b.first ? a.first < b.first : packing.has_lesser_words(a.second, b.second);
    });
    for (const auto& [degree, multiplier] : sorted) {
      if (!is_wanted(level.degrees[i] + degree)) continue;
      next.rows.add_term(multiplier, i, field.one());
      divider.add_negated_quotient(multiplier, level.rows, i, next.rows);
      next.rows.end_row();
      next.degrees.push_back(level.degrees[i] + degree);
    }
    next.first.push_back(next.rows.size());
  }
  return next;
}

}  // namespace polymat::frame
