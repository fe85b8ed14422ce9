#pragma once

// A square matrix that is a root of a polynomial over the field, exactly or modulo something.

#include <functional>
#include <optional>

#include "matrix/context.hpp"

namespace polymat {

class AlgebraicMatrix {
 public:
  /// To the normal form.
  using Reduction = std::function<Matrix(const Matrix&)>;

  /// Nothing unless it is a root of a polynomial of at most that degree.
  static std::optional<AlgebraicMatrix> of(const Matrix& A, std::size_t most_degree, Context& context,
                                           const Reduction& reduced = {});

  /// Monic, in a ring of its own with one variable.
  const Polynomial& minimal_polynomial() const { return minimal_; }
  /// For a polynomial of that ring.
  Matrix value_of(const Polynomial& p) const;
  /// The polynomial that has this value, which must be in normal form.
  std::optional<Polynomial> polynomial_for(const Matrix& value, Context& context) const;
  /// The polynomial that is 1 modulo a factor of the minimal polynomial, and 0 modulo the rest, to which it is coprime.
  Polynomial projection_on(const Polynomial& factor) const;

 private:
  AlgebraicMatrix(std::vector<Matrix> powers, const Polynomials& coefficients);

  /// At least up to the degree of the minimal polynomial.
  std::vector<Matrix> powers_;
  Polynomial minimal_;
};

/// A polynomial in one variable, at a value from any ring over its field.
Polynomial evaluated(const Polynomial& p, const Polynomial& value);

}  // namespace polymat
