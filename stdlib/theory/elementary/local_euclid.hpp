#pragma once

// Euclid's algorithm in X, where the coefficients are polynomials in the other variables and only some of them may be
// inverted. With a third row and column it still ends. docs/lifting.md has the proof.

#include <optional>

#include "matrix/context.hpp"

namespace polymat {

/// A polynomial over a denominator that is free of X, in lowest terms.
class LocalElement {
 public:
  explicit LocalElement(const Polynomial& p) : numerator_(p), denominator_(p.ring(), 1) {}
  LocalElement(const Polynomial& numerator, const Polynomial& denominator);

  const Polynomial& numerator() const { return numerator_; }
  const Polynomial& denominator() const { return denominator_; }
  bool is_zero() const { return numerator_.is_zero(); }
  LocalElement coefficient_of(std::size_t X, long exponent) const;

  LocalElement operator-() const;
  LocalElement operator+(const LocalElement& other) const;
  LocalElement operator-(const LocalElement& other) const { return *this + -other; }
  LocalElement operator*(const LocalElement& other) const;
  LocalElement operator/(const LocalElement& other) const;

 private:
  Polynomial numerator_;
  Polynomial denominator_;
};

/// Row `target` gains `factor` times row `source`.
struct LocalStep {
  std::size_t target;
  std::size_t source;
  LocalElement factor;
};

class LocalMatrix {
 public:
  explicit LocalMatrix(const Matrix& A);

  const LocalElement& operator()(std::size_t i, std::size_t j) const { return rows_[i][j]; }
  const std::vector<LocalElement>& row(std::size_t i) const { return rows_[i]; }
  void apply(const LocalStep& step, Context& context);
  void apply_to_columns(const LocalStep& step, Context& context);

 private:
  std::vector<std::vector<LocalElement>> rows_;
};

struct LocalSteps {
  std::vector<LocalStep> on_rows;
  std::vector<LocalStep> on_columns;
};

/// Steps that free diag(M, 1) of X, for a unimodular 2x2 M. At some zero of `ideal`, a Gröbner basis that is free of X
/// and, if principal, of repeated factors, none of their denominators vanishes. They are always found if M holds two
/// variables, or if the row to start on has an entry that is monic in X.
std::optional<LocalSteps> local_euclid(const Matrix& M, std::size_t row, std::size_t X, const Polynomials& ideal,
                                       Context& context);

}  // namespace polymat
