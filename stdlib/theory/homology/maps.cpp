#include "theory/homology/maps.hpp"

#include <algorithm>

#include "algebra/constant_relations.hpp"
#include "matrix/laurent.hpp"

namespace polymat {
namespace {

void list_monomials(long degree, std::span<const std::size_t> variables, const std::vector<long>& weights,
                    Exponents& monomial, std::vector<Exponents>& all, Context& context) {
  context.spend(weights.size());
  if (degree == 0) all.push_back(monomial);
  if (degree <= 0 || variables.empty()) return;
  const std::size_t z = variables.back();
  const long least = variables.size() == 1 ? degree / weights[z] : 0;
  for (long exponent = degree / weights[z]; exponent >= least; --exponent) {
    monomial[z] = static_cast<unsigned long>(exponent);
    list_monomials(degree - exponent * weights[z], variables.first(variables.size() - 1), weights, monomial, all,
                   context);
  }
  monomial[z] = 0;
}

bool is_multiple(const Maps::Place& place, const Maps::Place& of) {
  return place.row == of.row && place.col == of.col &&
         std::ranges::equal(of.monomial, place.monomial, std::less_equal<>());
}

}  // namespace

bool have_maps_in_reach(const Matrix& A, const Matrix& B) {
  return (A.rows() * B.rows() + A.cols() * B.cols()) * std::max(A.rows() * B.cols(), B.rows() * A.cols()) <=
         Matrix::max_entries;
}

std::vector<Exponents> monomials_of_degree(long degree, const Indices& variables, const std::vector<long>& weights,
                                           Context& context) {
  std::vector<Exponents> all;
  Exponents monomial(weights.size());
  list_monomials(degree, variables, weights, monomial, all, context);
  return all;
}

Maps::Maps(Matrix A, Matrix B, Between between, Context& context, Indices variables)
    : A_(std::move(A)),
      B_(std::move(B)),
      context_(context),
      variables_(variables.empty() ? block_diagonal(A_, B_).variables() : std::move(variables)),
      first_row_(between == Between::matrices ? A_.rows() : 0),
      first_col_(between == Between::matrices ? B_.rows() : 0) {
  if (between == Between::cokernels) reducible_ = modulo_.emplace(B_).finish(context).leading_monomials();
}

Matrix Maps::reduced(const Matrix& map) { return modulo_ ? modulo_->normal_form(map, context_) : map; }

std::vector<Maps::Place> Maps::places_of(const Exponents& monomial) const {
  std::vector<Place> places;
  for (std::size_t j = first_col_ + B_.cols(); j-- > 0;) {
    const ModuleMonomial term{monomial, j};
    if (std::ranges::any_of(reducible_, [&](const ModuleMonomial& lead) { return lead.divides(term); })) continue;
    for (const std::size_t i :
         j < first_col_ ? index_range(0, first_row_) : index_range(first_row_, first_row_ + A_.cols()))
      places.push_back({i, j, monomial});
  }
  context_.spend(places.size() + reducible_.size());
  return places;
}

// The entries of A * Q - P * B.
Polynomials Maps::equations_at(const Place& place) {
  constexpr std::uint64_t work_for_an_entry = 50;
  const Polynomial monomial = Polynomial::monomial(A_.ring(), place.monomial);
  Matrix difference(A_.ring(), A_.rows(), B_.cols());
  context_.spend(work_for_an_entry * difference.entries().size());
  if (place.row < first_row_) {
    for (const auto& [j, value] : B_.nonzero_entries(place.col)) difference(place.row, j) = -(monomial * value);
    return difference.entries();
  }
  for (std::size_t i = 0; i < A_.rows(); ++i)
    difference(i, place.col - first_col_) = monomial * A_(i, place.row - first_row_);
  return reduced(difference).entries();
}

Matrix Maps::relations_among(const std::vector<Place>& places) {
  std::vector<NonzeroEntries> rows;
  for (const Place& place : places) {
    NonzeroEntries& row = rows.emplace_back();
    const Polynomials equations = equations_at(place);
    for (std::size_t j = 0; j < equations.size(); ++j) {
      if (!equations[j].is_zero()) row.push_back({j, equations[j]});
    }
  }
  return constant_relations(Matrix::from_nonzero_entries(A_.ring(), A_.rows() * B_.cols(), std::move(rows)), context_);
}

Matrix Maps::map_of(const NonzeroEntries& weights, const std::vector<Place>& places) const {
  Matrix map(A_.ring(), first_row_ + A_.cols(), first_col_ + B_.cols());
  context_.spend(map.entries().size());
  for (const auto& [k, weight] : weights) {
    const auto& [i, j, monomial] = places[k];
    map(i, j) = map(i, j) + weight * Polynomial::monomial(A_.ring(), monomial);
  }
  return map;
}

std::vector<Matrix> Maps::with_terms(const std::vector<Place>& places) {
  const Matrix relations = relations_among(places);
  std::vector<Matrix> maps;
  for (std::size_t i = 0; i < relations.rows(); ++i) maps.push_back(map_of(relations.nonzero_entries(i), places));
  return maps;
}

std::vector<Matrix> Maps::with_terms_of(const Matrix& pattern) {
  std::vector<Place> places;
  for (std::size_t i = 0; i < pattern.rows(); ++i) {
    for (const auto& [j, value] : pattern.nonzero_entries(i)) {
      for (Exponents& monomial : value.monomials()) places.push_back({i, j, std::move(monomial)});
    }
  }
  return with_terms(places);
}

std::vector<Matrix> Maps::homogeneous(const std::vector<long>& weights,
                                      const std::function<long(std::size_t, std::size_t)>& degree) {
  std::vector<Place> places;
  for (const auto& [i, j, one] : places_of(Exponents(weights.size()))) {
    for (Exponents& monomial : monomials_of_degree(degree(i, j), variables_, weights, context_)) {
      const ModuleMonomial term{monomial, j};
      if (std::ranges::none_of(reducible_, [&](const ModuleMonomial& lead) { return lead.divides(term); }))
        places.push_back({i, j, std::move(monomial)});
    }
  }
  return with_terms(places);
}

void Maps::grow() {
  const Ring& ring = A_.ring();
  std::vector<Matrix> multiples;
  for (const Exponents& monomial :
       monomials_of_degree(++degree_, variables_, std::vector<long>(ring.variable_count(), 1), context_)) {
    for (Place& place : places_of(monomial)) {
      const auto lead = std::ranges::find_if(leads_, [&](const Place& other) { return is_multiple(place, other); });
      if (lead == leads_.end()) {
        unknowns_.push_back(std::move(place));
        continue;
      }
      std::ranges::transform(place.monomial, lead->monomial, place.monomial.begin(), std::minus<>());
      const Matrix& generator = basis_[generators_[static_cast<std::size_t>(lead - leads_.begin())]];
      context_.spend(generator.term_count() + 20 * generator.entries().size());
      multiples.push_back(reduced(Polynomial::monomial(ring, place.monomial) * generator));
    }
  }
  const Matrix relations = relations_among(unknowns_);
  basis_.insert(basis_.end(), multiples.begin(), multiples.end());
  for (std::size_t i = 0; i < relations.rows(); ++i) {
    generators_.push_back(basis_.size());
    basis_.push_back(map_of(relations.nonzero_entries(i), unknowns_));
    leads_.push_back(unknowns_[dependent_row(relations, i)]);
  }
  std::vector<Place> kept;
  for (const std::size_t k : independent_rows(relations)) kept.push_back(unknowns_[k]);
  unknowns_ = std::move(kept);
}

PolynomialModel::PolynomialModel(const Matrix& A, Between between, Context& context)
    : matrix(A), map(Unimodular::identity(A.ring(), A.cols() + (between == Between::matrices ? A.rows() : 0))) {
  const Ring& ring = A.ring();
  auto [rows, core, columns] = without_monomial_contents(A);
  matrix = between == Between::matrices ? core : polynomial_rows(transfer(core, ring), context);
  if (between == Between::cokernels) rows.clear();
  for (const Polynomial& monomial : columns) rows.push_back(Polynomial(ring, 1) / monomial);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    map.matrix(i, i) = rows[i];
    map.inverse(i, i) = Polynomial(ring, 1) / rows[i];
  }
}

std::pair<Matrix, Matrix> parts_of(const Matrix& map, std::size_t rows, std::size_t cols) {
  return {map.submatrix(index_range(0, rows), index_range(0, cols)),
          map.submatrix(index_range(rows, map.rows()), index_range(cols, map.cols()))};
}

}  // namespace polymat
