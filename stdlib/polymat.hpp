#pragma once

// The C++ library. This header and those that it includes are installed, and stay compatible from release to release.
// Members that they mark as being for ring/ are no part of that promise.

#include <functional>
#include <map>

#include "base/errors.hpp"
#include "factorization/criterion.hpp"
#include "matrix/matrix.hpp"
#include "module/judgement.hpp"
#include "ring/divisibility.hpp"

namespace polymat {

struct Answer {
  Judgement judgement;
  /// With a `yes`, by the names that the language gives them: G and F1; U, D and V; U and inverse.
  std::map<std::string, Matrix> matrices = {};
};

/// The commands of the language, over polynomial and Laurent rings. Each throws MathError or LimitError where a script
/// would stop.
struct Solver {
  std::size_t threads = 1;
  /// Called many times a second. It may throw to stop the work.
  std::function<void()> poll = {};
  /// Over a field with parameters, each call passes it the polynomials in them that its answer takes to be nonzero.
  std::function<void(const Polynomials&)> on_assumptions = {};

  Polynomial determinant(const Matrix& F) const;
  std::size_t rank(const Matrix& F) const;
  Polynomial minor_gcd(const Matrix& F, std::size_t order) const;
  Matrix groebner(const Matrix& F) const;
  Matrix syzygies(const Matrix& F) const;
  /// An X with X * A = B, if there is one.
  std::optional<Matrix> lift(const Matrix& A, const Matrix& B) const;

  Answer factor(const Matrix& F) const;
  Answer factor(const Matrix& F, const Polynomial& h) const;
  Answer factor_exactly(const Matrix& F, const Polynomial& d) const;
  /// The same with F = F1 * G.
  Answer right_factor(const Matrix& F) const;
  Answer right_factor(const Matrix& F, const Polynomial& h) const;
  Answer right_factor_exactly(const Matrix& F, const Polynomial& d) const;
  std::vector<Criterion> criteria(const Matrix& F, const Polynomial& h) const;

  Answer diagonal_form(const Matrix& F) const;
  Answer smith_form(const Matrix& F) const;
  /// A = U * D * V, where D is B.
  Answer equivalence(const Matrix& A, const Matrix& B) const;
  Answer complete(const Matrix& H) const;
};

}  // namespace polymat
