#include "theory/curves/class_group.hpp"

#include <algorithm>

#include "algebra/linear.hpp"
#include "coefficients/dispatch.hpp"
#include "theory/curves/dense_polynomial.hpp"

namespace polymat {
namespace {

/// The elements of an ideal with bounded poles at infinity, as a basis over k[T] in which degrees add. Only the degrees
/// and the matrices of the places' elements are kept. Those stay small however far the bounds move.
template <DenseField K>
class Walk {
 public:
  Walk(K field, const std::vector<Place>& places, const std::vector<Matrix>& actions, Degrees degrees, Context& context)
      : field_(std::move(field)),
        places_(places),
        context_(context),
        n_(degrees.size()),
        degrees_(std::move(degrees)),
        order_(index_range(0, n_)),
        top_(n_ * n_, field_.zero()),
        poles_(places.size() + 1) {
    for (const Matrix& M : actions) {
      for (const Polynomial& entry : M.entries()) entries_.push_back(dense_coefficients(field_, entry));
    }
  }

  const Poles& poles() const { return poles_; }
  bool has_element() const { return std::ranges::min(degrees_) <= 0; }

  /// To raise all bounds by the poles of T only lowers the degrees, so the rest is done by lowering bounds.
  void move(const Poles& by) {
    long twist = 0;
    for (std::size_t i = 0; i < places_.size(); ++i) {
      while (twist * places_[i].ramification < by[i + 1]) ++twist;
    }
    for (std::size_t i = 0; i < places_.size(); ++i) {
      for (long k = by[i + 1]; k < twist * places_[i].ramification; ++k) lower_bound_at(i);
    }
    for (long& degree : degrees_) degree -= twist;
    std::ranges::transform(poles_, by, poles_.begin(), std::plus());
  }

 private:
  using Element = typename K::Element;
  using Dense = std::vector<Element>;

  Dense& entry(std::size_t place, std::size_t i, std::size_t j) { return entries_[(place * n_ + i) * n_ + j]; }

  /// What stays is t times everything, and the image of the place's element. That image is brought to echelon form,
  /// with the highest degrees first, and each of its rows replaces the basis element at its pivot.
  void lower_bound_at(std::size_t place) {
    context_.spend(2 * n_ * n_);
    std::ranges::sort(order_, std::greater(), [&](std::size_t j) { return std::pair(degrees_[j], j); });
    for (std::size_t i = 0; i < n_; ++i) {
      for (std::size_t k = 0; k < n_; ++k) {
        const Dense& p = entry(place, i, order_[k]);
        const long degree = places_[place].weight + degrees_[i] - degrees_[order_[k]];
        top_[i * n_ + k] = !p.empty() && std::ssize(p) == degree + 1 ? p.back() : field_.zero();
      }
    }
    eliminate();
    for (const std::size_t k : free_) {
      for (std::size_t i = 0; i < pivots_.size() && pivots_[i] < k; ++i)
        add_to_basis_element(order_[pivots_[i]], top_[i * n_ + k], order_[k]);
    }
    for (const std::size_t k : free_) ++degrees_[order_[k]];
  }

  /// Brings `top_` to reduced echelon form.
  void eliminate() {
    pivots_.clear();
    free_.clear();
    const auto row = [&](std::size_t i) { return std::span(top_).subspan(i * n_, n_); };
    for (std::size_t k = 0; k < n_; ++k) {
      const std::size_t next = pivots_.size();
      std::size_t found = next;
      while (found < n_ && K::is_zero(row(found)[k])) ++found;
      (found == n_ ? free_ : pivots_).push_back(k);
      if (found == n_) continue;
      if (found != next) std::ranges::swap_ranges(row(found), row(next));
      for (const Element scale = field_.inverse(row(next)[k], context_); Element & c : row(next))
        field_.multiply(c, scale);
      for (std::size_t i = 0; i < n_; ++i) {
        if (i != next && !K::is_zero(row(i)[k]))
          field_.add_multiple(&row(i)[k], field_.negated(row(i)[k]), row(next).subspan(k), context_);
      }
    }
  }

  void add_to_basis_element(std::size_t target, const Element& c, std::size_t source) {
    if (K::is_zero(c)) return;
    const auto shift = static_cast<std::size_t>(degrees_[target] - degrees_[source]);
    const auto add = [&](Dense& to, const Element& factor, const Dense& from) {
      if (from.empty()) return;
      if (to.size() < from.size() + shift) to.resize(from.size() + shift, field_.zero());
      field_.add_multiple(&to[shift], factor, from, context_);
      while (!to.empty() && K::is_zero(to.back())) to.pop_back();
    };
    for (std::size_t place = 0; place < places_.size(); ++place) {
      for (std::size_t j = 0; j < n_; ++j) add(entry(place, target, j), c, entry(place, source, j));
      for (std::size_t i = 0; i < n_; ++i) add(entry(place, i, source), field_.negated(c), entry(place, i, target));
    }
  }

  K field_;
  const std::vector<Place>& places_;
  Context& context_;
  std::size_t n_;
  Degrees degrees_;
  std::vector<Dense> entries_;
  /// The columns of `top_`, those that have pivots, and the others.
  Indices order_;
  Indices pivots_;
  Indices free_;
  Dense top_;
  Poles poles_;
};

/// A balanced move, and its order modulo the moves before it.
struct Cycle {
  Poles move;
  std::size_t order;
};

/// Visits each class that the cycles reach from this one, until `stops`.
template <class K, class Stops>
bool tour(Walk<K>& walk, std::span<const Cycle> cycles, const Stops& stops) {
  if (cycles.empty()) return stops();
  for (std::size_t k = 0; k < cycles.back().order; ++k) {
    if (k > 0) walk.move(cycles.back().move);
    if (tour(walk, cycles.first(cycles.size() - 1), stops)) return true;
  }
  return false;
}

template <DenseField K>
IntegerLattice poles_by_walking(const K& field, const CurveIdeal& ideal, const IntegerLattice& balanced,
                                Context& context) {
  const std::vector<Poles> moves = balanced.short_basis();
  std::vector<Matrix> actions;
  for (const Place& place : ideal.places) actions.push_back(ideal.cover.times(place.element, context));
  std::vector<Poles> found;
  std::vector<Cycle> cycles;
  for (const Poles& move : std::span(moves).subspan(1)) {
    Walk<K> of_units(field, ideal.places, actions, ideal.cover.degrees, context);
    Cycle cycle{move, 0};
    do {
      of_units.move(move);
      ++cycle.order;
    } while (!tour(of_units, cycles, [&] { return of_units.has_element(); }));
    cycles.push_back(cycle);
    found.push_back(of_units.poles());
  }
  for (Matrix& M : actions) M = right_quotient(ideal.basis * M, ideal.basis, context).value();
  Walk<K> of_ideal(field, ideal.places, actions, ideal.degrees, context);
  of_ideal.move(moves.front());
  // On several components an element may be 0 on some, so the first one found need not be the only one.
  tour(of_ideal, cycles, [&] {
    if (of_ideal.has_element()) found.push_back(of_ideal.poles());
    return of_ideal.has_element() && ideal.components.size() == 1;
  });
  return {moves.front().size(), found};
}

}  // namespace

IntegerLattice poles_in_class_group(const CurveIdeal& ideal, const IntegerLattice& balanced, Context& context) {
  return with_first_of<Residues, Powers, Constants>(
      ideal.cover.ring(), [&](const auto& field) { return poles_by_walking(field, ideal, balanced, context); });
}

}  // namespace polymat
