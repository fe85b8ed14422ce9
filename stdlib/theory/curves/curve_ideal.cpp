#include "theory/curves/curve_ideal.hpp"

#include <algorithm>
#include <numeric>

#include "algebra/linear.hpp"
#include "algebra/one_variable.hpp"
#include "matrix/product.hpp"

namespace polymat {
namespace {

/// It makes the degree of a row the order of its pole, in powers of T.
Matrix shifts_of(const Cover& A) {
  Polynomials powers;
  for (const long degree : A.degrees) powers.push_back(A.power_of_T(degree));
  return Matrix::diagonal(A.ring(), powers);
}

Degrees row_degrees(const Matrix& M) {
  Degrees degrees;
  for (std::size_t i = 0; i < M.rows(); ++i) degrees.push_back(M.select_rows({i}).degree());
  return degrees;
}

long total(const Degrees& degrees) { return std::reduce(degrees.begin(), degrees.end()); }

}  // namespace

CurveIdeal CurveIdeal::of(Cover cover, Polynomials components, Polynomials generators, Context& context) {
  const std::vector<Place> places = resolve_infinity(cover, context);
  Matrix rows(cover.ring(), 0, cover.rank());
  for (const Polynomial& g : generators) rows = stack(rows, cover.times(g, context));
  const Matrix shifts = shifts_of(cover);
  Matrix basis = popov_basis(rows * shifts, context);
  const Degrees degrees = row_degrees(basis);
  for (std::size_t i = 0; i < basis.rows(); ++i) {
    for (std::size_t j = 0; j < basis.cols(); ++j) basis(i, j) = basis(i, j) / shifts(j, j);
  }
  return {std::move(cover), std::move(components), places, std::move(generators), basis, degrees};
}

long CurveIdeal::colength() const { return total(degrees) - total(cover.degrees); }

long CurveIdeal::genus() const {
  return std::transform_reduce(cover.degrees.begin(), cover.degrees.end(), 0L, std::plus(),
                               [](long degree) { return std::max(degree - 1, 0L); });
}

// On a component, the element of a place has as many finite zeros as T^weight, less the one at that place if it lies
// there.
IntegerLattice CurveIdeal::balanced_poles(Context& context) const {
  std::vector<Poles> counts{{-colength()}};
  for (const Place& place : places) counts.push_back({place.degree});
  for (std::size_t c = 1; c < components.size(); ++c) {
    const Matrix component = cover.times(components[c], context);
    const auto zeros = [&](const Matrix& rows) {
      return total(row_degrees(popov_basis(stack(component, rows), context)));
    };
    const long sheets = zeros(cover.times(cover.power_of_T(1), context));
    counts.front().push_back(-zeros(basis));
    for (std::size_t i = 0; i < places.size(); ++i)
      counts[i + 1].push_back(places[i].weight * sheets - zeros(cover.times(places[i].element, context)));
  }
  return IntegerLattice::of_relations(counts);
}

// Times a function with those zeros at infinity, the generator has no pole there.
std::optional<Polynomial> CurveIdeal::generator_with(const Poles& poles, Context& context) const {
  long twist = -poles[1] / places.front().ramification - 1;
  for (std::size_t i = 0; i < places.size(); ++i) {
    while (poles[i + 1] + twist * places[i].ramification < 0) ++twist;
  }
  long bound = -twist;
  Polynomial z(cover.ring(), 1);
  for (std::size_t i = 0; i < places.size(); ++i) {
    for (long k = 0; k < poles[i + 1] + twist * places[i].ramification; ++k, bound += places[i].weight) {
      context.spend(product_work(z, places[i].element));
      z = cover.reduced(z * places[i].element);
    }
  }
  const auto [reduced, change] =
      popov_form(product(basis, cover.times(z, context) * shifts_of(cover), context), context);
  const Degrees found = row_degrees(reduced);
  const auto least = std::ranges::min_element(found);
  if (*least > bound) return std::nullopt;
  const Matrix row = change.select_rows({static_cast<std::size_t>(least - found.begin())}) * basis;
  const Polynomial f = dot(cover.ring(), row.entries(), cover.basis);
  return determinant(cover.times(f, context), context).degree() == colength() ? std::optional(f) : std::nullopt;
}

}  // namespace polymat
