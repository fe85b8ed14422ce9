#pragma once

#include <doctest/doctest.h>

#include <functional>
#include <string>

#include "algebra/groebner.hpp"
#include "matrix/operations.hpp"

namespace polymat {

doctest::String toString(const Polynomial& p);
doctest::String toString(const Matrix& A);

/// A ring from its declaration, as in "QQ[x, y]".
Ring ring_of(const std::string& declaration);
Polynomial polynomial(const Ring& ring, const std::string& text);
Matrix matrix(const Ring& ring, const std::string& text);

/// Seeded random input.
class Sampler {
 public:
  /// With `bits`, some coefficients are just below that power of 2, where carries and signs go wrong.
  Sampler(Ring ring, std::uint64_t seed, std::size_t bits = 0);

  const Ring& ring() const { return ring_; }
  std::size_t between(std::size_t least, std::size_t most) { return least + source_.random(most - least + 1); }
  Polynomial z(std::size_t index) const { return Polynomial::variable(ring_, index); }
  Polynomial unit();
  /// Up to `terms` terms in the variables from `first_variable` on.
  Polynomial polynomial(std::size_t degree, std::size_t terms, std::size_t first_variable = 0);
  Matrix matrix(std::size_t rows, std::size_t cols, std::size_t degree, std::size_t terms = 3);
  /// With nothing planted. A third of the entries are 0, and the others have one or two terms.
  Matrix sparse_matrix(std::size_t rows, std::size_t cols, std::size_t degree);
  /// A product of elementary matrices.
  Unimodular unimodular(std::size_t size, std::size_t operations);
  /// U * A * V for random unimodular U and V.
  Matrix mixed(const Matrix& A, std::size_t operations);
  /// c * z1 - f.
  Polynomial coordinate();
  /// Over QQ, at small values of the parameters. None if one of the conditions vanishes there.
  std::vector<Matrix> specialized(std::vector<Matrix> matrices, const Polynomials& conditions);

  /// Marks a trial whose input does not serve.
  void skip_trial() { is_skipped_ = true; }
  bool is_skipped() const { return is_skipped_; }

 private:
  Ring ring_;
  std::size_t bits_;
  bool is_skipped_ = false;
  Context source_;
};

/// The declaration of a field of at most that degree, which is 4 or more: cyclotomic, of Eisenstein's kind with or
/// without a square root, or finite.
std::string drawn_field(std::uint64_t seed, std::size_t highest_degree);

using FieldFilter = bool (*)(const Field&);
inline bool any_field(const Field& /*field*/) { return true; }
inline bool prime_fields(const Field& field) { return field.is_prime_field(); }

/// Runs a property over each kind of field that is wanted, with the variables z1, ..., zn and the seeds 0, ...,
/// trials - 1. It fails if most trials over some field were skipped. Then it runs once with long coefficients, and
/// once over a field that is drawn by the name of the test.
void for_each_trial(std::size_t variables, std::size_t trials, const std::function<void(Sampler&, Context&)>& property,
                    FieldFilter is_wanted = any_field);
/// For cheap properties: each trial draws its field, of degree up to 100, and the size of its coefficients.
void for_each_drawn_field(std::size_t variables, std::size_t trials,
                          const std::function<void(Sampler&, Context&)>& property);

/// A context in which each of these tables uses only the method that is named.
Context forcing(decltype(MethodChoice::forced) methods);
/// The Gröbner basis by one method of its table.
Matrix groebner_by(const char* method, const Matrix& A, const ModuleOrder& order = {});

/// Zero, empty, tall, 1x1 and rank-deficient matrices in z1, z2 and z3.
std::vector<Matrix> awkward_matrices(const Ring& ring);

/// The determinant by its definition, to check others against.
Polynomial laplace_determinant(const Matrix& A);
bool span_the_same(const Matrix& A, const Matrix& B);

}  // namespace polymat
