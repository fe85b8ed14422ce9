#include "theory/equivalence/adapted_basis.hpp"

#include <algorithm>

#include "algebra/linear.hpp"
#include "algebra/minors.hpp"
#include "matrix/entrywise.hpp"
#include "ring/divisibility.hpp"
#include "theory/completion/left_kernel.hpp"
#include "theory/completion/modulo_prime.hpp"

namespace polymat {
namespace {

/// R/p, for a coordinate or a prime in one variable. It is a polynomial ring over a field, so kernels split there.
class ResidueRing {
 public:
  explicit ResidueRing(const Polynomial& prime) : prime_(prime), coordinate_(Coordinate::of(prime)) {}

  Matrix reduced(const Matrix& A, Context& context) const {
    return coordinate_ ? restrict(A, *coordinate_, context) : remainders(A, prime_);
  }

  /// A basis over R that starts with one of the kernel of A over R/p.
  Unimodular kernel_first(const Matrix& A, Context& context) const {
    return coordinate_ ? LeftKernel(reduced(A, context), context).completed_basis(context)
                       : split_kernel_modulo(A, prime_, context);
  }

  /// Q^-1 * B, for a Q that is invertible over R/p.
  Matrix solve(const Matrix& Q, const Matrix& B, Context& context) const {
    const auto [X, denominator] = solve_over_fractions(reduced(Q, context), B, context);
    if (coordinate_) return X / denominator;
    const Polynomial unit = divide(denominator, prime_).remainder;
    return reduced(bezout(unit, prime_, prime_.variables().front()).first * X, context);
  }

 private:
  Polynomial prime_;
  std::optional<Coordinate> coordinate_;
};

}  // namespace

// Each round takes the kernel modulo the prime of what is left once the rows are divided by their powers of it.
Unimodular adapted_basis(const Matrix& A, const Polynomial& prime, Context& context) {
  const ResidueRing residues(prime);
  const std::size_t n = A.rows();
  std::vector<unsigned long> exponents = local_exponents(A, {{prime, 1}}, n, context).front();
  std::reverse(exponents.begin(), exponents.end());
  const auto rows_above = [&](unsigned long k) {
    return static_cast<std::size_t>(std::count_if(exponents.begin(), exponents.end(), [&](auto e) { return e > k; }));
  };
  Transformed work(A);
  work.apply(MixRows{index_range(0, n), residues.kernel_first(A, context)}, context);
  for (unsigned long k = 1; k < exponents.front(); ++k) {
    Matrix left = work.matrix();
    for (std::size_t i = 0; i < n; ++i)
      left.set_row(i, (left.select_rows({i}) / power(prime, std::min(exponents[i], k))).entries());
    const Indices open = index_range(0, rows_above(k - 1));
    const Indices rising = index_range(0, rows_above(k));
    const Matrix kernel = residues.kernel_first(left, context).matrix.select_rows(rising);

    // On the open rows alone the kernel is still a summand, so it starts a basis of them.
    const Matrix on_open = kernel.select_columns(open);
    const Unimodular columns = residues.kernel_first(on_open.transposed(), context).transposed();
    const Indices reversed(open.rbegin(), open.rend());
    const Unimodular basis{columns.inverse.select_rows(reversed), columns.matrix.select_columns(reversed)};
    const Matrix rows = residues.solve(on_open * basis.inverse.select_columns(rising), kernel, context);
    work.apply(MixRows{open, basis}, context);
    for (const std::size_t i : rising) {
      for (const std::size_t j : index_range(open.size(), n))
        work.apply(AddMultiple{i, j, rows(i, j) * power(prime, k - exponents[j])}, context);
    }
  }
  return work.left().multiplied_out(A.ring(), n, context);
}

}  // namespace polymat
