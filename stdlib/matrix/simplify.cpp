#include "matrix/simplify.hpp"

#include <algorithm>
#include <map>

#include "matrix/laurent.hpp"

namespace polymat {
namespace {

double weight_of(std::size_t terms, long degree, std::size_t height) {
  // Whole numbers only, so that every machine makes the same choices.
  constexpr std::size_t bits_that_double_a_term = 32;
  return static_cast<double>(terms * (bits_that_double_a_term + height)) *
         static_cast<double>((degree + 1) * (degree + 1));
}

/// Units must change no weight.
long size_degree(const Polynomial& p) { return p.is_laurent() ? width(p) : p.degree(); }

double weight_of(const Polynomial& p) { return weight_of(p.term_count(), size_degree(p), p.height()); }

/// A lower bound on the weight of a - q * b, which spares most products.
double least_weight(const Polynomial& a, const Polynomial& q, const Polynomial& b) {
  if (b.is_zero()) return weight_of(a);
  if (b.is_laurent()) return 0;
  const long degree = q.degree() + b.degree();
  if (degree == a.degree()) return 0;
  const bool is_shift = q.term_count() == 1 || b.term_count() == 1;
  const std::size_t most_terms = q.term_count() * b.term_count();
  const std::size_t least_terms = is_shift ? most_terms : 2;
  const std::size_t left = std::max({a.term_count() - std::min(a.term_count(), most_terms),
                                     least_terms - std::min(least_terms, a.term_count()), std::size_t{1}});
  return weight_of(left, std::max(degree, a.degree()), 1);
}

bool monomial_divides(const Exponents& a, const Exponents& b) {
  return std::equal(a.begin(), a.end(), b.begin(), std::less_equal<>());
}

/// The column of a nonzero row's leading term: highest degree, then leftmost.
std::size_t leading_column(const Matrix& A, std::size_t i) {
  std::size_t best = 0;
  for (std::size_t j = 1; j < A.cols(); ++j) {
    if (A(i, j).degree() > A(i, best).degree()) best = j;
  }
  return best;
}

Polynomial leading_term(const Polynomial& p) {
  return p.leading_coefficient() * Polynomial::monomial(p.ring(), p.leading_monomial());
}

/// In a Laurent ring, the units that cancel the first term of a by that of b, and the last by the last.
Polynomials ratios_of_end_terms(const Polynomial& a, const Polynomial& b) {
  const std::vector<LaurentTerm> above = laurent_terms(a);
  const std::vector<LaurentTerm> below = laurent_terms(b);
  const auto unit = [&](const LaurentTerm& term) { return shifted(term.coefficient, term.exponents, a.ring()); };
  return {unit(above.front()) / unit(below.front()), unit(above.back()) / unit(below.back())};
}

struct Move {
  double gain;
  Polynomial factor;
};

/// Finds and makes the best row operation again and again, and remembers what it found for rows that did not change.
class Lightener {
 public:
  Lightener(Transformed& A, Context& context) : A_(A), context_(context) {}

  bool make_best_move(const Indices& targets) {
    std::optional<AddMultiple> best;
    double best_gain = 0;
    for (const std::size_t target : targets) {
      for (std::size_t source = 0; source < A_.matrix().rows(); ++source) {
        if (source == target) continue;
        const auto [known, is_new] = moves_.try_emplace({target, source});
        if (is_new) known->second = best_move(target, source);
        if (!known->second || known->second->gain <= best_gain) continue;
        best_gain = known->second->gain;
        best = {target, source, -known->second->factor};
      }
    }
    if (!best) return false;
    A_.apply(*best, context_);
    std::erase_if(moves_, [&](const auto& move) {
      return move.first.first == best->target || move.first.second == best->target;
    });
    return true;
  }

 private:
  /// Quotients of entries are the candidates. A true multiplier shows in several columns, so few need to be tried.
  Polynomials candidate_factors(std::size_t target, std::size_t source) const {
    constexpr std::size_t columns_to_try = 3;
    const Matrix& A = A_.matrix();
    Indices columns = index_range(0, A.cols());
    std::erase_if(columns, [&](std::size_t j) { return A(source, j).is_zero(); });
    std::stable_sort(columns.begin(), columns.end(),
                     [&](std::size_t a, std::size_t b) { return weight_of(A(source, a)) > weight_of(A(source, b)); });
    columns.resize(std::min(columns.size(), columns_to_try));
    Polynomials factors;
    const auto offer = [&](const Polynomial& q) {
      if (std::find(factors.begin(), factors.end(), q) == factors.end()) factors.push_back(q);
    };
    for (const std::size_t j : columns) {
      if (size_degree(A(target, j)) < size_degree(A(source, j))) continue;
      context_.spend(A(target, j).term_count() + A(source, j).term_count());
      const Polynomial q = divide(A(target, j), A(source, j)).quotient;
      if (!q.is_zero()) offer(q);
      if (A.ring().is_laurent()) {
        for (const Polynomial& unit : ratios_of_end_terms(A(target, j), A(source, j))) offer(unit);
      } else if (q.term_count() > 1) {
        offer(leading_term(q));
      }
    }
    return factors;
  }

  std::optional<Move> best_move(std::size_t target, std::size_t source) const {
    const Matrix& A = A_.matrix();
    std::optional<Move> best;
    const double before = weight(std::span(A.entries()).subspan(target * A.cols(), A.cols()));
    for (const Polynomial& q : candidate_factors(target, source)) {
      const double to_beat = before - (best ? best->gain : 0);
      double after = 0;
      for (std::size_t j = 0; j < A.cols(); ++j) after += least_weight(A(target, j), q, A(source, j));
      for (std::size_t j = 0; j < A.cols() && after < to_beat; ++j) {
        context_.spend(product_work(q, A(source, j)));
        after += weight_of(A(target, j) - q * A(source, j)) - least_weight(A(target, j), q, A(source, j));
      }
      if (after < to_beat) best = {before - after, q};
    }
    return best;
  }

  Transformed& A_;
  Context& context_;
  std::map<std::pair<std::size_t, std::size_t>, std::optional<Move>> moves_;
};

bool cancel_one_leading_term(Transformed& A, Context& context) {
  const Matrix& M = A.matrix();
  for (std::size_t target = 0; target < M.rows(); ++target) {
    if (M.is_zero_row(target)) continue;
    const std::size_t j = leading_column(M, target);
    for (std::size_t source = 0; source < M.rows(); ++source) {
      if (source == target || M.is_zero_row(source) || leading_column(M, source) != j) continue;
      if (!monomial_divides(M(source, j).leading_monomial(), M(target, j).leading_monomial())) continue;
      const Polynomial q = leading_term(M(target, j)) / leading_term(M(source, j));
      // Under a lexicographic order the leading term need not have the top degree, and the loop would not end.
      if (q.degree() + M(source, j).degree() > M(target, j).degree()) continue;
      A.apply(AddMultiple{target, source, -q}, context);
      return true;
    }
  }
  return false;
}

}  // namespace

double weight(std::span<const Polynomial> entries) {
  double total = 0;
  for (const Polynomial& p : entries) total += weight_of(p);
  return total;
}

bool reduce_rows_pairwise(Transformed& A, const Indices& targets, Context& context) {
  context.report({"simplifying"});
  Lightener lightener(A, context);
  bool changed = false;
  while (lightener.make_best_move(targets)) changed = true;
  return changed;
}

bool reduce_rows_pairwise(Transformed& A, Context& context) {
  return reduce_rows_pairwise(A, index_range(0, A.matrix().rows()), context);
}

void reduce_pairwise(Transformed& A, Context& context) {
  const auto lighten = [&] { return reduce_rows_pairwise(A, context); };
  lighten();
  while (A.on_columns(lighten) && lighten()) {
  }
}

bool cancel_leading_terms(Transformed& A, Context& context) {
  if (A.matrix().ring().is_laurent())
    return lighten_through_core(
        A, [&](Transformed& core) { cancel_leading_terms(core, context); }, context);
  bool changed = false;
  while (cancel_one_leading_term(A, context)) changed = true;
  return changed;
}

std::optional<std::pair<std::size_t, std::size_t>> best_unit(const Matrix& A, std::size_t done) {
  std::optional<std::pair<std::size_t, std::size_t>> best;
  // A pivot with parameters would be one more thing to assume nonzero.
  std::pair<bool, double> least_cost;
  for (std::size_t i = done; i < A.rows(); ++i) {
    for (std::size_t j = done; j < A.cols(); ++j) {
      if (!A(i, j).is_unit()) continue;
      const double fill = (weight(A.row(i)) - weight_of(A(i, j))) * (weight(A.column(j)) - weight_of(A(i, j)));
      const std::pair cost(A(i, j).holds_parameters(), fill);
      if (best && cost >= least_cost) continue;
      best = {i, j};
      least_cost = cost;
      if (cost == std::pair(false, 0.0)) return best;
    }
  }
  return best;
}

std::size_t pivot_on_units(Transformed& A, Context& context) {
  std::size_t done = 0;
  for (; const auto unit = best_unit(A.matrix(), done); ++done) A.pivot(unit->first, unit->second, done, context);
  return done;
}

std::size_t split_off_plain_units(Transformed& A, Context& context) {
  std::size_t done = 0;
  while (true) {
    reduce_pairwise(A, context);
    const auto unit = best_unit(A.matrix(), done);
    if (!unit) return done;
    A.pivot(unit->first, unit->second, done++, context);
  }
}

UnitsAndCore without_plain_units(const Matrix& A, Context& context) {
  Transformed work(A);
  const std::size_t units = split_off_plain_units(work, context);
  return {units, lower_right(work.matrix(), units)};
}

Matrix lower_right(const Matrix& A, std::size_t count) {
  return A.submatrix(index_range(count, A.rows()), index_range(count, A.cols()));
}

}  // namespace polymat
