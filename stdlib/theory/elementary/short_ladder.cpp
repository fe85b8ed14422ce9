#include "theory/elementary/short_ladder.hpp"

#include <algorithm>

#include "matrix/simplify.hpp"
#include "ring/laurent.hpp"

namespace polymat {
namespace {

/// A Laurent division, one term at a time.
class EndDivision {
 public:
  EndDivision(Polynomial a, const Polynomial& b) : rest_(std::move(a)), b_(b), quotient_(b.ring()) {}

  const Polynomial& rest() const { return rest_; }
  const Polynomial& quotient() const { return quotient_; }

  void cancel(bool is_at_top, Context& context) {
    if (rest_.is_zero()) return;
    context.spend(work_for_a_term * (rest_.term_count() + b_.term_count()) * (1 + rest_.height() / 64));
    const Polynomial unit = end_term(rest_, is_at_top) / end_term(b_, is_at_top);
    quotient_ = quotient_ + unit;
    rest_ = rest_ - unit * b_;
  }

 private:
  static constexpr std::uint64_t work_for_a_term = 100;

  static Polynomial end_term(const Polynomial& p, bool is_at_top) {
    // Listing all the terms would cost a gcd for each.
    if (const Indices held = p.variables(); held.size() == 1) {
      Shift end = lowest_exponents(p);
      if (is_at_top) end[held.front()] += width(p);
      return shifted(laurent_coefficient(p, held.front(), end[held.front()]), end, p.ring());
    }
    const std::vector<LaurentTerm> terms = laurent_terms(p);
    const LaurentTerm& term = is_at_top ? terms.front() : terms.back();
    return shifted(term.coefficient, term.exponents, p.ring());
  }

  Polynomial rest_;
  Polynomial b_;
  Polynomial quotient_;
};

/// In one variable, each way to leave a narrower remainder than b. The one that takes from both ends in turn is first,
/// and keeps a symmetry.
std::vector<EndDivision> divisions_on_a_line(const Polynomial& a, const Polynomial& b, long most_leaning,
                                             Context& context) {
  std::vector<EndDivision> all;
  for (long k = 0; k <= 2 * most_leaning; ++k) {
    EndDivision division(a, b);
    long lead = k % 2 == 0 ? k / 2 : -(k + 1) / 2;
    for (; !division.rest().is_zero() && width(division.rest()) >= width(b); lead += lead > 0 ? -1 : 1)
      division.cancel(lead > 0, context);
    if (std::ranges::count(all, division.quotient(), &EndDivision::quotient) == 0) all.push_back(std::move(division));
  }
  return all;
}

Polynomials quotients_on_a_line(const Polynomial& a, const Polynomial& b, Context& context) {
  constexpr long most_leaning = 3;
  Polynomials all;
  for (const EndDivision& division : divisions_on_a_line(a, b, most_leaning, context))
    all.push_back(division.quotient());
  return all;
}

/// Terms go from both ends in turn, as far as leaves the fewest.
Polynomial quotient_from_both_ends(const Polynomial& a, const Polynomial& b, Context& context) {
  constexpr std::size_t most_terms = 40;
  EndDivision division(a, b);
  EndDivision best = division;
  for (std::size_t k = 0; k < std::min(most_terms, a.term_count()); ++k) {
    division.cancel(k % 2 == 0, context);
    if (division.rest().term_count() < best.rest().term_count()) best = division;
  }
  return best.quotient();
}

/// How far it looks from a diagonal of units.
double distance(const Matrix& A) {
  constexpr double for_a_step = 100;
  double total = 0;
  for (std::size_t k = 0; k < A.entries().size(); ++k) {
    const Polynomial& p = A.entries()[k];
    const bool is_done = k / A.cols() == k % A.cols() ? p.is_unit() : p.is_zero();
    if (!is_done) total += for_a_step + weight({&p, 1});
  }
  return total;
}

void add_row_moves(const Transformed& from, std::vector<Transformed>& all, Context& context) {
  const Matrix& A = from.matrix();
  for (std::size_t target = 0; target < A.rows(); ++target) {
    for (const std::size_t source : complement({target}, A.rows())) {
      Polynomials tried{Polynomial(A.ring())};
      for (const auto& [j, b] : A.nonzero_entries(source)) {
        const Polynomial& a = A(target, j);
        Polynomials quotients = lifting_quotients(a, b, context);
        // On the diagonal a unit is wanted, and not a 0.
        if (j == target && b.is_unit() && !a.is_unit()) quotients.push_back((a - Polynomial(A.ring(), 1)) / b);
        for (const Polynomial& q : quotients) {
          if (std::ranges::count(tried, q) > 0) continue;
          tried.push_back(q);
          context.spend(100 * A.entries().size() + 20 * A.term_count());
          all.emplace_back(from).apply(AddMultiple{target, source, -q}, context);
        }
      }
    }
  }
}

/// The nearest, with no matrix twice.
std::vector<Transformed> nearest_of(std::vector<Transformed> all, std::size_t count) {
  std::vector<std::pair<double, std::size_t>> order;
  for (std::size_t k = 0; k < all.size(); ++k) order.emplace_back(distance(all[k].matrix()), k);
  std::ranges::sort(order);
  std::vector<Transformed> kept;
  for (const auto& [measure, k] : order) {
    const auto is_same = [&, place = k](const Transformed& other) { return other.matrix() == all[place].matrix(); };
    if (kept.size() < count && std::ranges::none_of(kept, is_same)) kept.push_back(std::move(all[k]));
  }
  return kept;
}

/// Euclid's algorithm on a column of two entries, part of the way.
struct EuclidPath {
  Polynomials column;
  std::vector<AddMultiple> steps = {};
  /// The sum of the imbalances of the remainders.
  long strain = 0;

  bool is_done() const { return column[1].is_zero(); }
  std::pair<long, long> rank() const { return {width(column[0]) + (is_done() ? -1 : width(column[1])), strain}; }

  EuclidPath after(std::size_t target, const Polynomial& quotient, const Polynomial& rest) const {
    EuclidPath next = *this;
    next.column[target] = rest;
    next.steps.push_back({target, 1 - target, -quotient});
    next.strain += imbalance_of(rest);
    return next;
  }

  void add_continuations(std::vector<EuclidPath>& all, Context& context) const {
    constexpr long most_leaning = 2;
    const Polynomial one(column[0].ring(), 1);
    if (column[0].is_unit()) return all.push_back(after(1, column[1] / column[0], Polynomial(one.ring())));
    if (column[1].is_unit()) return all.push_back(after(0, (column[0] - one) / column[1], one));
    for (const std::size_t target : {std::size_t{0}, std::size_t{1}}) {
      if (width(column[target]) < width(column[1 - target])) continue;
      for (const EndDivision& division : divisions_on_a_line(column[target], column[1 - target], most_leaning, context))
        all.push_back(after(target, division.quotient(), division.rest()));
    }
  }
};

/// The paths that end first. Those that start in either row are followed apart, since only one of them may end on the
/// diagonal without a further step.
std::vector<EuclidPath> shortest_paths(const Polynomials& column, std::size_t most_steps, Context& context) {
  constexpr std::ptrdiff_t paths_from_a_row = 2;
  std::vector<EuclidPath> beam{{column}};
  for (std::size_t steps = 0; steps < most_steps && std::ranges::none_of(beam, &EuclidPath::is_done); ++steps) {
    std::vector<EuclidPath> next;
    for (const EuclidPath& path : std::exchange(beam, {})) path.add_continuations(next, context);
    std::ranges::stable_sort(next, {}, &EuclidPath::rank);
    const auto first_row = [](const EuclidPath& path) { return path.steps.front().target; };
    for (EuclidPath& path : next) {
      if (std::ranges::count(beam, first_row(path), first_row) < paths_from_a_row) beam.push_back(std::move(path));
    }
  }
  std::erase_if(beam, [](const EuclidPath& path) { return !path.is_done(); });
  return beam;
}

}  // namespace

bool is_two_channel_bank(const Matrix& F) {
  return F.rows() == 2 && F.ring().is_laurent() && !F.ring().field().is_finite() && F.variables().size() == 1 &&
         std::ranges::none_of(F.entries(), &Polynomial::holds_parameters);
}

std::optional<Ladder> balanced_ladder(const Matrix& F, std::size_t most_steps, Context& context) {
  // The taps of a filter are mostly far shorter than those of a partner that was computed for it.
  const bool is_by_row = weight(F.row(0)) < weight(F.column(0));
  std::optional<Ladder> best;
  for (const EuclidPath& path : shortest_paths(is_by_row ? F.row(0) : F.column(0), most_steps, context)) {
    Transformed work(F);
    if (is_by_row) work.transpose();
    for (const AddMultiple& step : path.steps) work.apply(step, context);
    work.apply(AddMultiple{0, 1, -work.matrix()(0, 1) / work.matrix()(1, 1)}, context);
    if (is_by_row) work.transpose();
    if (Ladder found = Ladder::of(work); !best || found < *best) best = std::move(found);
  }
  return best;
}

Polynomials lifting_quotients(const Polynomial& a, const Polynomial& b, Context& context) {
  if (a.is_zero()) return {};
  if (b.is_unit()) return {a / b};
  context.spend(product_work(a, b));
  if (!a.ring().is_laurent()) return {divide(a, b).quotient};
  if (Matrix::from_row(a.ring().polynomials(), {core_of(a), core_of(b)}).variables().size() == 1)
    return quotients_on_a_line(a, b, context);
  return {quotient_from_both_ends(a, b, context)};
}

std::optional<Ladder> short_ladder(const Matrix& F, std::size_t most_steps, Context& context) {
  constexpr std::size_t beam_width = 10;
  std::vector<Transformed> beam{Transformed(F)};
  for (std::size_t steps = 1; steps <= most_steps && !beam.empty(); ++steps) {
    std::vector<Transformed> next;
    for (Transformed& work : beam) {
      add_row_moves(work, next, context);
      const std::size_t on_rows = next.size();
      work.transpose();
      add_row_moves(work, next, context);
      for (std::size_t k = on_rows; k < next.size(); ++k) next[k].transpose();
    }
    std::optional<Ladder> best;
    for (const Transformed& work : next) {
      if (!work.matrix().is_diagonal()) continue;
      if (Ladder found = Ladder::of(work); !best || found < *best) best = std::move(found);
    }
    if (best) return best;
    beam = nearest_of(std::move(next), beam_width);
  }
  return std::nullopt;
}

}  // namespace polymat
