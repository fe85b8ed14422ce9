#pragma once

// Cramer's rule at points and modulo primes, for matrices that are dense in few variables. Parameters and algebraic
// numbers count as variables, and a field with too few points is lifted to the integers. Degrees and coefficients are
// bounded beforehand, so the result is proved.

#include "base/integer.hpp"
#include "engines/linear/grid.hpp"
#include "matrix/context.hpp"
#include "matrix/fraction.hpp"

namespace polymat {

class Interpolation {
 public:
  /// For [A, B], with A square and not empty, no negative power and no denominator in the parameters.
  explicit Interpolation(Matrix system);
  /// What that costs, roughly.
  static double work_to_plan(const Matrix& system);

  /// Infinite if the points are too many to hold.
  double work() const;
  MatrixFraction cramer(Context& context) const;

 private:
  /// The terms of one entry, with its row scaled to integers.
  struct Entry {
    std::vector<Exponents> monomials;
    std::vector<Integer> coefficients;
  };
  /// Modulo one prime: for the determinant and then each entry of the solution, a word for each point.
  using Image = std::vector<std::vector<std::uint64_t>>;

  std::size_t results() const { return 1 + system_.rows() * (system_.cols() - system_.rows()); }
  void read_entries();
  /// A bound on the degree of every result in these names together.
  std::size_t degree_bound(const Indices& names) const;
  void choose_grid();
  void choose_primes();
  double work_through_primes() const;
  double work_at_a_point() const;
  double work_on_a_value() const;
  MatrixFraction through_primes(Context& context) const;
  Image image(const Grid& grid, std::uint64_t prime, Context& context) const;
  long homogeneous_degree(std::size_t result) const;

  Matrix system_;
  std::vector<Entry> entries_;
  /// The product of what the rows were divided by.
  Rational scale_;
  /// If the system is homogeneous with these shifts of its columns, one variable is set to 1.
  std::vector<long> shifts_;
  std::optional<std::size_t> dropped_;
  /// A bound on the degree in each variable.
  Indices in_variables_;
  /// The names that the axes stand for.
  Indices axes_;
  std::vector<BoundedDegrees> degrees_;
  double points_ = 0;
  /// If so, the one prime is the characteristic.
  bool is_in_own_field_ = false;
  std::size_t primes_ = 1;
};

}  // namespace polymat
