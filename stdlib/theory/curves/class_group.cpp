#include "theory/curves/class_group.hpp"

#include <algorithm>

#include "algebra/linear.hpp"
#include "coefficients/dispatch.hpp"
#include "coefficients/independent_rows.hpp"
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
        poles_(places.size() + 1),
        order_(index_range(0, n_)),
        columns_(field_, n_) {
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

  /// What stays is t times everything, and the image of the place's element. With the highest degrees first, each
  /// column of that image is a combination of those before it, or is not. The latter basis elements are changed to lie
  /// in the image, and the former rise in degree.
  void lower_bound_at(std::size_t place) {
    context_.spend(2 * n_ * n_);
    std::ranges::sort(order_, std::greater(), [&](std::size_t j) { return std::pair(degrees_[j], j); });
    columns_.clear();
    std::vector<Dense> relations;
    for (std::size_t k = 0; k < n_; ++k) {
      // The entries after the first n keep track of the combination.
      column_.assign(n_ + k, field_.zero());
      column_.push_back(field_.one());
      for (std::size_t i = 0; i < n_; ++i) {
        const Dense& p = entry(place, i, order_[k]);
        if (!p.empty() && std::ssize(p) == places_[place].weight + degrees_[i] - degrees_[order_[k]] + 1)
          column_[i] = p.back();
      }
      if (!columns_.add(column_, context_)) relations.emplace_back(column_.begin() + std::ssize(order_), column_.end());
    }
    for (const Dense& relation : relations) {
      const std::size_t dependent = order_[relation.size() - 1];
      for (std::size_t k = 0; k + 1 < relation.size(); ++k)
        add_to_basis_element(order_[k], field_.negated(relation[k]), dependent);
      ++degrees_[dependent];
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
  Poles poles_;
  /// Kept only to save allocations.
  Indices order_;
  IndependentRows<K> columns_;
  Dense column_;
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
