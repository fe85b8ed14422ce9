#pragma once

// Laplace's expansion with memory (Gentleman and Johnson): the minors of the first k + 1 rows come from those of the
// first k. It never divides and never multiplies two large polynomials, but a dense matrix has 2^n such minors.

#include <unordered_map>

#include "matrix/context.hpp"
#include "matrix/fraction.hpp"

namespace polymat {

/// Finds the maximal minors of a matrix with no more rows than columns. Its last `sides` columns are right-hand sides,
/// and minors with more than one of those are left out.
class Expansion {
 public:
  explicit Expansion(Matrix A, std::size_t sides = 0);

  bool is_done() const { return done_ == A_.rows() || minors_.empty(); }
  /// Takes in one more row.
  void step(Context& context);
  /// The work that is left, if the minors grow no more.
  double forecast() const;

  /// Once it is done.
  Polynomial minor(const Indices& cols) const;
  /// Once it is done, if A is a square matrix beside the sides.
  MatrixFraction cramer() const;

 private:
  using Columns = std::vector<bool>;
  /// A minor as a sum of signed entries times smaller minors.
  struct Sum {
    Columns cols;
    Polynomials entries = {};
    Polynomials cofactors = {};
  };

  void order_rows();
  /// Those of the next row that can still lead to a maximal minor.
  std::vector<Sum> next_sums() const;

  Matrix A_;
  std::size_t first_side_;
  /// How many of the columns before the sides a maximal minor may lack.
  std::size_t slack_;
  std::vector<Indices> supports_;
  Indices order_;
  bool is_odd_ = false;
  /// For each column, the number of steps after which it has no more entries.
  Indices closed_after_;
  /// For each step, a bound on the number of minors that it starts from.
  std::vector<double> most_minors_;
  std::size_t done_ = 0;
  /// None is 0. The order in which they are found depends on A alone.
  std::vector<std::pair<Columns, Polynomial>> minors_;
  std::unordered_map<Columns, Polynomial> maximal_;
};

/// Like product_work, but it counts parameters and algebraic numbers, and that long dense products are quick.
double forecast_of_product(const Polynomial& a, const Polynomial& b);

}  // namespace polymat
