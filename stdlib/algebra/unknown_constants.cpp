#include "algebra/unknown_constants.hpp"

#include <algorithm>

#include "algebra/algebraic_matrix.hpp"
#include "algebra/constant_relations.hpp"
#include "algebra/groebner.hpp"
#include "ring/divisibility.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

bool is_linear(const Polynomial& p) { return p.degree() <= 1; }

struct Case {
  Polynomials equations;
  /// The cases in which these are 0 have been searched.
  Polynomials nonzero;
};

/// Draws the cheap conclusions first, then splits into cases, and guesses last.
class ZeroSearch {
 public:
  ZeroSearch(Ring ring, Budgets::Work patience, UnknownConstants::Filter is_wanted, Context& context)
      : ring_(std::move(ring)), patience_(patience), is_wanted_(std::move(is_wanted)), context_(context) {}

  std::optional<Polynomials> from(Case state) {
    if (!simplify(state)) return std::nullopt;
    const Polynomials& equations = state.equations;
    if (std::ranges::all_of(equations, is_linear)) return solution_of_linear(equations);
    if (const auto cases = factors_of_one(state)) return in_some_case(state, *cases);
    const auto finished = [&] { return groebner(ring_, equations, context_); };
    const auto basis = context_.within_budget(patience_, finished);
    context_.spend(basis ? 0 : patience_ * ring_.variable_count() / 8);
    if (basis && !std::ranges::is_permutation(*basis, equations)) return from({*basis, state.nonzero});
    std::size_t last = 0;
    for (const Polynomial& p : equations) last = is_linear(p) ? last : std::max(last, p.variables().back());
    const Polynomial unknown = Polynomial::variable(ring_, last);
    const auto roots = basis ? possible_values(unknown, *basis) : std::nullopt;
    return in_some_case(state, roots ? *roots : guesses(unknown));
  }

 private:
  /// With no step above the degree of the equations, until no new linear one appears. False if the case is empty.
  bool simplify(Case& state) {
    constexpr std::uint64_t work_for_a_round = 10'000;
    auto& [equations, nonzero] = state;
    for (bool has_changed = true; has_changed;) {
      const auto linear = std::ranges::count_if(equations, is_linear);
      const Matrix given = Matrix::from_column(ring_, equations);
      // The engine counts no work for the number of variables, or for the pairs.
      context_.spend((4 * given.term_count() + given.rows() * given.rows()) * ring_.variable_count() +
                     work_for_a_round);
      const Matrix rows = up_to_own_degree(given).rows(context_);
      // An unfinished basis may have dropped an element before it was reduced.
      GroebnerBasis kept = up_to_own_degree(rows);
      equations = stack(rows, kept.normal_form(given, context_).without_zero_rows()).entries();
      nonzero = kept.normal_form(Matrix::from_column(ring_, nonzero), context_).entries();
      if (std::ranges::any_of(nonzero, &Polynomial::is_zero)) return false;
      std::erase_if(nonzero, std::mem_fn(&Polynomial::is_constant));
      const Polynomials whole = equations;
      for (Polynomial& p : equations) {
        for (const Polynomial& factor : nonzero) p = exact_quotient(p, factor).value_or(p);
      }
      has_changed = equations != whole || std::ranges::count_if(equations, is_linear) != linear;
      if (std::ranges::any_of(equations, &Polynomial::is_constant)) return false;
    }
    return true;
  }

  GroebnerBasis up_to_own_degree(const Matrix& equations) {
    GroebnerBasis basis(equations);
    while (basis.next_degree() && basis.next_degree() <= equations.degree()) basis.advance(context_);
    return basis;
  }

  std::optional<Polynomials> solution_of_linear(const Polynomials& equations) const {
    Polynomials values(ring_.variable_count(), Polynomial(ring_));
    for (const Polynomial& p : equations)
      values[p.variables().front()] = -homogeneous_part(p, 0) / p.leading_coefficient();
    return is_wanted_(values) ? std::optional(values) : std::nullopt;
  }

  /// Of a short equation that is reducible, with as few as can be.
  std::optional<Polynomials> factors_of_one(const Case& state) {
    Polynomials equations = state.equations;
    constexpr std::size_t most_terms = 12;
    constexpr std::size_t most_tries = 20;
    constexpr std::uint64_t work_for_a_term = 2000;
    std::erase_if(equations, [](const Polynomial& p) { return is_linear(p) || p.term_count() > most_terms; });
    std::ranges::stable_sort(equations, {},
                             [](const Polynomial& p) { return std::pair(p.term_count(), p.variables().size()); });
    equations.resize(std::min(equations.size(), most_tries), Polynomial(ring_));
    for (const Polynomial& p : equations) {
      context_.spend(work_for_a_term * p.term_count());
      Polynomials primes;
      for (const PrimePower& part : factor(p).powers) primes.push_back(part.prime);
      if (primes.front().degree() == p.degree()) continue;
      std::ranges::stable_sort(primes, std::greater<>(), [](const Polynomial& q) { return q.variables().back(); });
      return primes;
    }
    return std::nullopt;
  }

  /// As linear equations, if the unknown is a root of a polynomial of low degree.
  std::optional<Polynomials> possible_values(const Polynomial& unknown, const Polynomials& basis) {
    constexpr std::size_t most_degree = 12;
    GroebnerBasis ideal(Matrix::from_column(ring_, basis));
    ideal.finish(context_);
    const auto reduced = [&](const Matrix& A) { return ideal.normal_form(A, context_); };
    const auto root = AlgebraicMatrix::of(Matrix::from_row(ring_, {unknown}), most_degree, context_, reduced);
    if (!root) return std::nullopt;
    Polynomials cases;
    for (const PrimePower& part : factor(root->minimal_polynomial()).powers) {
      if (is_linear(part.prime)) cases.push_back(evaluated(part.prime, unknown));
    }
    return cases;
  }

  Polynomials guesses(const Polynomial& unknown) const {
    const Polynomial one(ring_, 1);
    if (one == -one) return {unknown, unknown - one};
    return {unknown, unknown - one, unknown + one};
  }

  std::optional<Polynomials> in_some_case(Case state, const Polynomials& cases) {
    for (const Polynomial& chosen : cases) {
      Case next = state;
      next.equations.push_back(chosen);
      if (auto found = from(std::move(next))) return found;
      state.nonzero.push_back(chosen);
    }
    return std::nullopt;
  }

  Ring ring_;
  Budgets::Work patience_;
  UnknownConstants::Filter is_wanted_;
  Context& context_;
};

}  // namespace

// Each summand that depends on those before it is a combination of them, so the others give one equation each.
std::optional<Polynomials> UnknownConstants::solve(Budgets::Work patience, Context& context,
                                                   const Filter& is_wanted) const {
  auto sorted = summands_;
  std::ranges::stable_sort(sorted, std::greater<>(), [](const auto& summand) { return summand.first.size(); });
  std::vector<Matrix> matrices;
  for (const auto& [unknowns, summand] : sorted) matrices.push_back(summand);
  const Ring given = matrices.front().ring();
  const Matrix relations = constant_relations(flattened(matrices), context);
  const Indices independent = independent_rows(relations);
  if (!independent.empty() && sorted[independent.back()].first.empty()) return std::nullopt;

  std::vector<std::string> names;
  for (std::size_t k = 0; k < count_; ++k) names.push_back("@" + std::to_string(k));
  const Ring ring(given.field(), names);
  std::vector<Polynomials> terms;
  for (const auto& [unknowns, summand] : sorted) {
    Exponents exponents(count_);
    for (const std::size_t k : unknowns) ++exponents[k];
    terms.push_back({Polynomial::monomial(ring, exponents)});
  }
  for (std::size_t i = 0; i < relations.rows(); ++i) {
    const NonzeroEntries relation = relations.nonzero_entries(i);
    context.spend(relation.size() * (count_ + 100));
    for (std::size_t k = 0; k + 1 < relation.size(); ++k)
      terms[relation[k].column].push_back(-transfer(relation[k].value, ring) * terms[relation.back().column].front());
  }
  Polynomials equations;
  for (const std::size_t i : independent) equations.push_back(sum(ring, terms[i]));
  std::erase_if(equations, std::mem_fn(&Polynomial::is_zero));

  const auto in_given_ring = [&](const Polynomials& values) {
    return transfer(Matrix::from_row(ring, values), given).entries();
  };
  const auto filter = [&](const Polynomials& values) { return !is_wanted || is_wanted(in_given_ring(values)); };
  const auto values = ZeroSearch(ring, patience, filter, context).from({equations, {}});
  return values ? std::optional(in_given_ring(*values)) : std::nullopt;
}

}  // namespace polymat
