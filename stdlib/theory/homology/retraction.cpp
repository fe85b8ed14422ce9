#include "theory/homology/retraction.hpp"

#include <algorithm>
#include <deque>
#include <set>

#include "algebra/constant_relations.hpp"
#include "algebra/image_modulo_prime.hpp"
#include "algebra/unknown_constants.hpp"
#include "matrix/product.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

/// forth * back = monomial * I.
struct InversePair {
  Matrix forth;
  Matrix back;
  Exponents monomial;
};

/// For taking a small matrix apart into terms, and building it again. That costs more than the arithmetic on them.
void spend_on(const Matrix& map, Context& context) {
  constexpr std::uint64_t work_for_an_entry = 100;
  constexpr std::uint64_t work_for_a_term = 40;
  context.spend(work_for_an_entry * map.entries().size() + work_for_a_term * map.term_count());
}

/// The multiple of b that cancels most terms of a, if it takes away more than it adds.
std::optional<Polynomial> sparing_multiple(const Matrix& a, const Matrix& b, Context& context) {
  spend_on(a, context);
  spend_on(b, context);
  std::vector<std::pair<Polynomial, long>> ratios;
  long added = 0;
  for (std::size_t k = 0; k < a.entries().size(); ++k) {
    if (b.entries()[k].is_zero()) continue;
    const std::vector<Term> terms = a.entries()[k].terms();
    for (const Term& term : b.entries()[k].terms()) {
      const auto same = std::ranges::find(terms, term.monomial, &Term::monomial);
      added += same == terms.end() ? 1 : 0;
      if (same == terms.end()) continue;
      const Polynomial ratio = same->coefficient / term.coefficient;
      const auto known = std::ranges::find(ratios, ratio, &std::pair<Polynomial, long>::first);
      ++(known == ratios.end() ? ratios.emplace_back(ratio, 0) : *known).second;
    }
  }
  const auto best = std::ranges::max_element(ratios, {}, &std::pair<Polynomial, long>::second);
  return best != ratios.end() && best->second > added ? std::optional(best->first) : std::nullopt;
}

/// The generators. Each has been reduced by the maps before it, which may have spoilt it, so where those can also take
/// terms away, that is tried too.
std::vector<Matrix> likely_maps(const Maps& maps, Context& context) {
  std::vector<Matrix> likely;
  for (const std::size_t i : maps.generators()) {
    Matrix map = likely.emplace_back(maps.basis()[i]);
    const long degree = map.degree();
    for (std::size_t before = map.term_count() + 1; std::exchange(before, map.term_count()) > before;) {
      for (std::size_t k = 0; k < maps.basis().size() && maps.basis()[k].degree() <= degree; ++k) {
        if (const auto ratio = k == i ? std::nullopt : sparing_multiple(map, maps.basis()[k], context))
          map = map - *ratio * maps.basis()[k];
      }
    }
    if (map != likely.back()) likely.push_back(map);
  }
  return likely;
}

/// The maps between X and A, over a polynomial ring.
class Composition {
 public:
  /// In a Laurent ring, any monomial is as good as 1.
  Composition(const Matrix& X, const Matrix& A, Between between, bool is_laurent, Context& context)
      : forth_(X, A, between, context),
        back_(A, X, between, context),
        one_(Matrix::identity(X.ring(), X.cols() + (between == Between::matrices ? X.rows() : 0))),
        is_square_(between == Between::matrices && X.shape() == A.shape()),
        is_laurent_(is_laurent),
        context_(context) {}

  void grow() {
    forth_.grow();
    back_.grow();
  }

  /// Most often one of the two maps is a generator as it stands, and the other solves linear equations.
  std::optional<InversePair> with_a_generator() {
    for (const Matrix& f : likely_maps(forth_, context_)) {
      if (auto found = by_linear_algebra({f}, back_.basis())) return found;
    }
    for (const Matrix& g : likely_maps(back_, context_)) {
      if (auto found = by_linear_algebra(forth_.basis(), {g})) return found;
    }
    return std::nullopt;
  }

  bool is_too_large() const {
    constexpr std::size_t most_maps = 200;
    return std::min(forth_.basis().size(), back_.basis().size()) > most_maps;
  }

  std::optional<InversePair> with_any_maps() { return among(forth_.basis(), back_.basis()); }

  /// From a pair modulo a prime.
  std::optional<InversePair> with_terms_of(const InversePair& pattern) {
    const std::vector<Matrix> forths = forth_.with_terms_of(pattern.forth);
    const std::vector<Matrix> backs = back_.with_terms_of(pattern.back);
    return std::min(forths.size(), backs.size()) == 1 ? by_linear_algebra(forths, backs) : among(forths, backs);
  }

 private:
  std::vector<Matrix> products(const std::vector<Matrix>& forths, const std::vector<Matrix>& backs) {
    std::vector<Matrix> all;
    for (const Matrix& f : forths) {
      for (const Matrix& g : backs) {
        const Matrix both = product(f, g, context_);
        spend_on(both, context_);
        all.push_back(back_.reduced(both));
      }
    }
    return all;
  }

  Matrix scalar(const Exponents& monomial) { return back_.reduced(Polynomial::monomial(one_.ring(), monomial) * one_); }

  /// The monomials whose multiples of I are combinations of the products, each with its weights.
  std::vector<std::pair<Exponents, Polynomials>> scalars_in_span(std::vector<Matrix> all) {
    const std::size_t count = all.size();
    std::set<Exponents> seen{Exponents(one_.ring().variable_count())};
    for (std::size_t k = 0; k < count && is_laurent_; ++k) {
      for (Exponents& monomial : all[k](0, 0).monomials()) seen.insert(std::move(monomial));
    }
    const std::vector<Exponents> monomials(seen.begin(), seen.end());
    for (const Exponents& monomial : monomials) all.push_back(-scalar(monomial));
    const Matrix relations = constant_relations(flattened(all), context_);
    std::vector<std::pair<Exponents, Polynomials>> found;
    for (std::size_t i = 0; i < relations.rows(); ++i) {
      const NonzeroEntries relation = relations.nonzero_entries(i);
      if (std::ranges::count_if(relation, [&](const NonzeroEntry& entry) { return entry.column >= count; }) == 1)
        found.emplace_back(monomials[relation.back().column - count], relations.row(i));
    }
    return found;
  }

  /// One of the two lists has one map.
  std::optional<InversePair> by_linear_algebra(const std::vector<Matrix>& forths, const std::vector<Matrix>& backs) {
    if (forths.empty() || backs.empty()) return std::nullopt;
    const auto found = scalars_in_span(products(forths, backs));
    if (found.empty()) return std::nullopt;
    const auto& [monomial, weights] = found.front();
    if (forths.size() == 1) return InversePair{forths.front(), combination(weights, backs), monomial};
    return InversePair{combination(weights, forths), backs.front(), monomial};
  }

  std::optional<InversePair> among(const std::vector<Matrix>& forths, const std::vector<Matrix>& backs) {
    constexpr std::size_t most_unknowns = 60;
    if (forths.empty() || backs.empty() || forths.size() + backs.size() > most_unknowns) return std::nullopt;
    const std::vector<Matrix> all = products(forths, backs);
    // The search guesses the last unknowns, and once it has one of the two maps the rest is linear.
    const bool is_forth_last = forths.size() <= backs.size();
    const std::size_t first_forth = is_forth_last ? backs.size() : 0;
    const std::size_t first_back = is_forth_last ? 0 : forths.size();
    for (const auto& [monomial, weights] : scalars_in_span(all)) {
      UnknownConstants equations(forths.size() + backs.size());
      for (std::size_t k = 0; k < all.size(); ++k) {
        const std::size_t i = k / backs.size();
        const std::size_t j = k % backs.size();
        equations.add({first_forth + i, first_back + j},
                      is_square_ ? stack(all[k], product(backs[j], forths[i], context_)) : all[k]);
      }
      equations.add({}, is_square_ ? -stack(scalar(monomial), scalar(monomial)) : -scalar(monomial));
      const auto values = equations.solve(context_.budgets.glance, context_);
      if (!values) continue;
      const auto from = [&](std::size_t first) {
        return Polynomials(values->begin() + static_cast<std::ptrdiff_t>(first), values->end());
      };
      return InversePair{combination(from(first_forth), forths), combination(from(first_back), backs), monomial};
    }
    return std::nullopt;
  }

  Maps forth_;
  Maps back_;
  Matrix one_;
  /// Then the product in the other order is the same, and gives further equations.
  bool is_square_;
  bool is_laurent_;
  Context& context_;
};

/// Searches modulo a prime where it can, and then over the field among the terms that it found there.
class SummandSearch {
 public:
  SummandSearch(const Matrix& X, const PolynomialModel& A, Between between, Context& context)
      : X_(X, between, context), A_(A), between_(between), context_(context), scout_(scout()) {}

  void grow() { scout_.grow(); }
  bool is_too_large() const { return scout_.is_too_large(); }
  std::optional<Retraction> with_a_generator() { return over_field(scout_.with_a_generator()); }
  std::optional<Retraction> with_any_maps() { return over_field(scout_.with_any_maps()); }

 private:
  Composition between_these(const Matrix& X, const Matrix& A) const {
    return {X, A, between_, A_.map.matrix.ring().is_laurent(), context_};
  }

  Composition scout() const {
    const auto both = image_modulo_prime(block_diagonal(X_.matrix, A_.matrix));
    if (!both) return between_these(X_.matrix, A_.matrix);
    const auto [X, A] = parts_of(*both, X_.matrix.rows(), X_.matrix.cols());
    return between_these(X, A);
  }

  std::optional<Retraction> over_field(std::optional<InversePair> pair) const {
    if (pair && pair->forth.ring() != A_.matrix.ring()) pair = between_these(X_.matrix, A_.matrix).with_terms_of(*pair);
    if (!pair) return std::nullopt;
    const Ring& ring = A_.map.matrix.ring();
    return Retraction{
        0, X_.map.matrix * transfer(pair->forth, ring) * A_.map.inverse,
        A_.map.matrix * transfer(pair->back, ring) * X_.map.inverse / Polynomial::monomial(ring, pair->monomial)};
  }

  PolynomialModel X_;
  const PolynomialModel& A_;
  Between between_;
  Context& context_;
  Composition scout_;
};

std::optional<Retraction> search_by_degree(const std::vector<Matrix>& candidates, const Matrix& A, Between between,
                                           Budgets::Work budget, Context& context) {
  constexpr std::size_t most_degree = 24;
  constexpr Budgets::Work turns_of_bilinear_search = 12;
  const PolynomialModel model(A, between, context);
  std::deque<SummandSearch> searches;
  for (const Matrix& X : candidates) searches.emplace_back(X, model, between, context);
  const auto first_to_succeed = [&](const auto& attempt) -> std::optional<Retraction> {
    for (std::size_t k = 0; k < searches.size(); ++k) {
      if (const std::optional<Retraction> found = attempt(searches[k])) return Retraction{k, found->forth, found->back};
    }
    return std::nullopt;
  };
  const auto with_any_maps = [&](SummandSearch& search) {
    return context.within_budget(budget / turns_of_bilinear_search, [&] { return search.with_any_maps(); })
        .value_or(std::nullopt);
  };
  for (std::size_t degree = 0; degree <= most_degree && !std::ranges::all_of(searches, &SummandSearch::is_too_large);
       ++degree) {
    context.report({"seeking maps of low degree", degree});
    for (SummandSearch& search : searches) search.grow();
    if (auto found = first_to_succeed(std::mem_fn(&SummandSearch::with_a_generator))) return found;
    if (auto found = first_to_succeed(with_any_maps)) return found;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Retraction> find_summand(const std::vector<Matrix>& candidates, const Matrix& A, Between between,
                                       Budgets::Work budget, Context& context) {
  const auto search = [&] { return search_by_degree(candidates, A, between, budget, context); };
  return context.unassuming([&] { return context.within_budget(budget, search); }).value_or(std::nullopt);
}

}  // namespace polymat
