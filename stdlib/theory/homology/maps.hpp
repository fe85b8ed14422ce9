#pragma once

// A map from A to B is a pair with A * Q = P * B. It acts on rows from the right, and Q gives a homomorphism of the
// cokernels. A map is kept as diag(P, Q), or as Q alone, so that maps compose by multiplying.
//
// Those with given terms are the solutions of linear equations over the field, and need no Gröbner basis of syzygies.

#include <optional>

#include "algebra/groebner.hpp"
#include "matrix/grading.hpp"
#include "matrix/operations.hpp"

namespace polymat {

/// Between cokernels, a map is Q alone, modulo the rows of B.
enum class Between { matrices, cokernels };

/// Over a polynomial ring.
class Maps {
 public:
  /// A term that a map may have.
  struct Place {
    std::size_t row;
    std::size_t col;
    Exponents monomial;
  };

  /// The maps hold the variables of A and B, unless a list is given.
  Maps(Matrix A, Matrix B, Between between, Context& context, Indices variables = {});

  /// The normal form of a map that ends at B.
  Matrix reduced(const Matrix& map);

  /// A basis of the maps that have no other terms.
  std::vector<Matrix> with_terms(const std::vector<Place>& places);
  std::vector<Matrix> with_terms_of(const Matrix& pattern);
  /// A basis of those whose entry (i, j) is homogeneous of degree degrees[i][j].
  std::vector<Matrix> homogeneous(const std::vector<long>& weights,
                                  const std::function<long(std::size_t, std::size_t)>& degree);

  /// Takes in the next degree, from 0 up.
  void grow();
  /// Of the maps up to that degree, by ascending degree.
  const std::vector<Matrix>& basis() const { return basis_; }
  /// The places in it of those that are no multiples of others.
  const Indices& generators() const { return generators_; }

 private:
  /// Those with one monomial, smallest first.
  std::vector<Place> places_of(const Exponents& monomial) const;
  Polynomials equations_at(const Place& place);
  Matrix relations_among(const std::vector<Place>& places);
  Matrix map_of(const NonzeroEntries& weights, const std::vector<Place>& places) const;

  Matrix A_;
  Matrix B_;
  Context& context_;
  Indices variables_;
  /// The shape of P.
  std::size_t first_row_;
  std::size_t first_col_;
  std::optional<GroebnerBasis> modulo_;
  std::vector<ModuleMonomial> reducible_;

  long degree_ = -1;
  std::vector<Matrix> basis_;
  Indices generators_;
  /// The last term of each generator. Multiples of those need not be unknowns again.
  std::vector<Place> leads_;
  std::vector<Place> unknowns_;
};

/// Whether the linear equations for maps between them fit into a matrix.
bool have_maps_in_reach(const Matrix& A, const Matrix& B);

/// The monomials of one weighted degree in some variables, ascending in degrevlex.
std::vector<Exponents> monomials_of_degree(long degree, const Indices& variables, const std::vector<long>& weights,
                                           Context& context);

/// A matrix over the polynomials that stands for a Laurent one, and the isomorphism from that to it. Between cokernels
/// it has all the rows that have no negative power. Any other matrix stands for itself.
struct PolynomialModel {
  PolynomialModel(const Matrix& A, Between between, Context& context);

  Matrix matrix;
  Unimodular map;
};

/// P and Q, from a map of matrices that starts at one with `rows` rows and ends at one with `cols` rows.
std::pair<Matrix, Matrix> parts_of(const Matrix& map, std::size_t rows, std::size_t cols);

}  // namespace polymat
