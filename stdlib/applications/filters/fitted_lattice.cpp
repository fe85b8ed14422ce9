#include "applications/filters/fitted_lattice.hpp"

#include <algorithm>
#include <cmath>

#include "applications/filters/lattice.hpp"
#include "applications/filters/taps.hpp"
#include "numeric/nearby_zero.hpp"
#include "ring/laurent.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

/// A matrix of polynomials with nearly orthonormal columns. It keeps one column after the other, each by rising power.
class RealColumns {
 public:
  explicit RealColumns(const Matrix& Q)
      : rows_(Q.rows()), cols_(Q.cols()), length_(static_cast<std::size_t>(exponent_range(Q.entries(), 0).second) + 1) {
    for (std::size_t j = 0; j < cols_; ++j) {
      for (std::size_t k = 0; k < length_ * rows_; ++k)
        taps_.emplace_back(laurent_coefficient(Q(k % rows_, j), 0, static_cast<long>(k / rows_)));
    }
  }

  bool is_constant() const { return length_ == 1; }
  bool can_be_refined() const { return cols_ * cols_ * length_ <= most_equations_to_solve; }

  /// Towards Q~ * Q = I.
  void refine(double noise, Context& context) {
    const auto values = [&](const Reals& x) {
      Reals all;
      for_each_overlap([&](std::size_t a, std::size_t b, std::size_t count) {
        all.push_back(dot({&x[a], count}, {&x[b], count}) - Real(a == b ? 1 : 0));
      });
      return all;
    };
    const auto gradients = [&](const Reals& x) {
      std::vector<Reals> all;
      for_each_overlap([&](std::size_t a, std::size_t b, std::size_t count) {
        Reals& gradient = all.emplace_back(x.size());
        for (std::size_t k = 0; k < count; ++k) gradient[a + k] = x[b + k];
        for (std::size_t k = 0; k < count; ++k) gradient[b + k] = gradient[b + k] + x[a + k];
      });
      return all;
    };
    taps_ = nearby_zero(taps_, {values, gradients}, noise, context);
  }

  /// Orthonormal vectors that span the highest coefficient and are orthogonal to the lowest, as nearly as can be. The
  /// longest column of either goes first, as its direction is known best.
  std::vector<Reals> top_directions(double negligible) const {
    std::vector<Reals> ends;
    for (std::size_t j = 0; j < 2 * cols_; ++j) ends.push_back(coefficient(j % cols_, j < cols_ ? length_ - 1 : 0));
    std::vector<Reals> directions;
    for (std::size_t found = 0; found < rows_; ++found) {
      const auto longest = std::ranges::max_element(ends, {}, length_of);
      if (length_of(*longest) <= negligible) break;
      Reals unit(rows_);
      add_multiple(unit, Real(1) / dot(*longest, *longest).square_root(), *longest);
      for (Reals& end : ends) add_multiple(end, Real() - dot(unit, end), unit);
      if (longest < ends.begin() + static_cast<std::ptrdiff_t>(cols_)) directions.push_back(unit);
    }
    return directions;
  }

  /// Divides by the sections along these, and drops what is left at the two ends. Gives the length of that.
  double lower_degree(const std::vector<Reals>& directions) {
    Reals lowered;
    double dropped = 0;
    for (std::size_t j = 0; j < cols_; ++j) {
      Reals below(rows_);
      for (std::size_t k = 0; k < length_; ++k) {
        Reals staying = coefficient(j, k);
        for (const Reals& v : directions) {
          const Real along = dot(v, staying);
          add_multiple(below, along, v);
          add_multiple(staying, Real() - along, v);
        }
        if (k == 0) dropped = std::max(dropped, length_of(below));
        if (k > 0) lowered.insert(lowered.end(), below.begin(), below.end());
        below = std::move(staying);
      }
      dropped = std::max(dropped, length_of(below));
    }
    taps_ = std::move(lowered);
    --length_;
    return dropped;
  }

 private:
  Reals coefficient(std::size_t column, std::size_t exponent) const {
    const auto first = taps_.begin() + static_cast<std::ptrdiff_t>((column * length_ + exponent) * rows_);
    return {first, first + static_cast<std::ptrdiff_t>(rows_)};
  }

  /// Each coefficient of Q~ * Q is the product of two runs of taps. This visits their starts and their length.
  void for_each_overlap(const std::function<void(std::size_t, std::size_t, std::size_t)>& visit) const {
    for (std::size_t lag = 0; lag < length_; ++lag) {
      for (std::size_t i = 0; i < cols_; ++i) {
        for (std::size_t j = lag == 0 ? i : 0; j < cols_; ++j)
          visit(i * length_ * rows_, (j * length_ + lag) * rows_, (length_ - lag) * rows_);
      }
    }
  }

  std::size_t rows_;
  std::size_t cols_;
  std::size_t length_;
  Reals taps_;
};

/// A column of short integers in nearly that direction.
Matrix short_direction(const Reals& v, double tolerance, const Ring& ring) {
  const auto largest = std::ranges::max_element(v, {}, &Real::size);
  if (v.size() == 2) {
    const bool is_first = largest == v.begin();
    const auto [smaller, larger] = (v[is_first ? 1 : 0] / *largest).simplest_fraction(ring, tolerance);
    return Matrix::from_column(ring, is_first ? Polynomials{larger, smaller} : Polynomials{smaller, larger});
  }
  Polynomials entries;
  for (const Real& entry : v) entries.push_back((entry / *largest).rounded(ring, digits_for(tolerance)));
  return normalize_rows(Matrix::from_row(ring, entries)).transposed();
}

/// An orthogonal matrix near the constant C, as a product of reflections along short vectors, and of signs.
Matrix fitted_orthogonal(const Matrix& C, double tolerance, Context& context) {
  const Ring& ring = C.ring();
  const Matrix one = Matrix::identity(ring, C.rows());
  Matrix U = one;
  for (std::size_t j = 0; j < C.cols(); ++j) {
    Reals w;
    for (const Polynomial& entry : (U.transposed() * C.select_columns({j})).column(0))
      w.emplace_back(w.size() < j ? Polynomial(ring) : entry);
    // Of the reflections to the two ends of the axis, the one to the far end is well determined.
    const long sign = (w[j] + Real(1)).size() > 1 ? 1 : -1;
    w[j] = w[j] + Real(static_cast<double>(sign)) * dot(w, w).square_root();
    U = LatticeSection(U * short_direction(w, tolerance, ring), Polynomial(ring, -1), context).times(U, context);
    for (std::size_t i = 0; i < C.rows(); ++i) U(i, j) = Polynomial(ring, -sign) * U(i, j);
  }
  return U;
}

Matrix lowest_powers_of_rows(const Matrix& A) {
  Polynomials lowest;
  for (std::size_t i = 0; i < A.rows(); ++i) lowest.push_back(monomial_content(A.ring(), A.row(i)));
  return Matrix::diagonal(A.ring(), lowest);
}

Matrix inverse_of_delays(const Matrix& D) {
  return D.map([](const Polynomial& p) { return p.is_zero() ? p : Polynomial(p.ring(), 1) / p; });
}

}  // namespace

std::optional<Matrix> fitted_paraunitary(const Matrix& P, double noise, bool refines, Context& context) {
  constexpr double hopeless = 0.05;
  const Ring& ring = P.ring();
  const Matrix left = lowest_powers_of_rows(P);
  const Matrix right = lowest_powers_of_rows((inverse_of_delays(left) * P).transposed());
  const Matrix Q = inverse_of_delays(left) * P * inverse_of_delays(right);
  // With two channels, one column has all the sections.
  RealColumns rest(Q.cols() == 2 ? Q.select_columns({0}) : Q);
  if (refines && !rest.can_be_refined()) return std::nullopt;
  double negligible = refines ? noise * noise * noise : 4 * noise;
  const double tolerance = noise / 4;
  const Matrix at_one = Q.map([&](const Polynomial& p) { return substitute(p, 0, Polynomial(ring, 1)); });
  Lattice lattice{{}, fitted_orthogonal(at_one, tolerance, context)};
  while (!rest.is_constant()) {
    context.report({"sections", lattice.sections.size()});
    // The error grows with each section, until the rest must be refined again.
    if (refines && RealColumns(rest).lower_degree(rest.top_directions(negligible)) > 2 * negligible)
      rest.refine(noise, context);
    const std::vector<Reals> directions = rest.top_directions(negligible);
    for (const Reals& v : directions)
      lattice.sections.emplace_back(short_direction(v, tolerance, ring), Polynomial::variable(ring, 0), context);
    const double dropped = rest.lower_degree(directions);
    if (dropped > hopeless) return std::nullopt;
    if (!refines) negligible = std::max(negligible, 4 * dropped);
  }
  return left * lattice.multiplied_out(context) * right;
}

}  // namespace polymat
