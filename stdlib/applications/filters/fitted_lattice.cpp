#include "applications/filters/fitted_lattice.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "applications/filters/lattice.hpp"
#include "applications/filters/taps.hpp"
#include "matrix/product.hpp"
#include "numeric/nearby_zero.hpp"
#include "ring/laurent.hpp"
#include "ring/substitution.hpp"
#include "ring/terms.hpp"

namespace polymat {
namespace {

/// A matrix of polynomials with nearly orthonormal columns. It keeps one column after the other, each by rising power
/// of z. Each monomial in the other variables has columns of its own.
class RealColumns {
 public:
  RealColumns(const Matrix& Q, std::size_t z)
      : rows_(Q.rows()), length_(static_cast<std::size_t>(exponent_range(Q.entries(), z).second) + 1) {
    for (std::size_t j = 0; j < Q.cols(); ++j) {
      std::map<Shift, Reals> columns;
      for (std::size_t i = 0; i < rows_; ++i) {
        for (auto [exponents, tap] : laurent_terms(Q(i, j))) {
          const auto k = static_cast<std::size_t>(std::exchange(exponents[z], 0));
          columns.try_emplace(exponents, length_ * rows_).first->second[k * rows_ + i] = Real(tap);
        }
      }
      for (const auto& [monomial, column] : columns) taps_.insert(taps_.end(), column.begin(), column.end());
      cols_ += columns.size();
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
  std::size_t cols_ = 0;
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

/// Q with 1 for each variable but the one that is kept.
Matrix slice_of(Matrix Q, std::optional<std::size_t> kept = {}) {
  for (const std::size_t z : Q.variables()) {
    if (z != kept) Q = Q.map([&](const Polynomial& p) { return substitute(p, z, Polynomial(p.ring(), 1)); });
  }
  return Q;
}

/// A fit is given up once it drops a column of taps that is this long.
constexpr double hopeless_drop = 0.05;

std::optional<Matrix> fitted_in_one_variable(const Matrix& Q, double noise, bool refines, Context& context) {
  const Ring& ring = Q.ring();
  const std::size_t z = Q.variables().empty() ? 0 : Q.variables().front();
  // With two channels, one column has all the sections.
  RealColumns rest(Q.cols() == 2 ? Q.select_columns({0}) : Q, z);
  if (refines && !rest.can_be_refined()) return std::nullopt;
  double negligible = refines ? noise * noise * noise : 4 * noise;
  const double tolerance = noise / 4;
  Lattice lattice{{}, fitted_orthogonal(slice_of(Q), tolerance, context)};
  while (!rest.is_constant()) {
    context.report({"sections", lattice.sections.size()});
    // The error grows with each section, until the rest must be refined again.
    if (refines && RealColumns(rest).lower_degree(rest.top_directions(negligible)) > 2 * negligible)
      rest.refine(noise, context);
    const std::vector<Reals> directions = rest.top_directions(negligible);
    for (const Reals& v : directions)
      lattice.sections.emplace_back(short_direction(v, tolerance, ring), Polynomial::variable(ring, z), context);
    const double dropped = rest.lower_degree(directions);
    if (dropped > hopeless_drop) return std::nullopt;
    if (!refines) negligible = std::max(negligible, 4 * dropped);
  }
  return lattice.multiplied_out(context);
}

/// Each round lowers the degree in the variable that drops least.
std::optional<Matrix> fitted_cascade(Matrix Q, double noise, Context& context) {
  struct Round {
    std::size_t z;
    std::vector<Reals> directions;
    double dropped;
  };
  const Ring ring = Q.ring();
  double negligible = 4 * noise;
  const double tolerance = noise / 4;
  Lattice lattice{{}, fitted_orthogonal(slice_of(Q), tolerance, context)};
  while (!Q.variables().empty()) {
    context.report({"sections", lattice.sections.size()});
    std::vector<Round> rounds;
    for (const std::size_t z : Q.variables()) {
      RealColumns columns(Q, z);
      const std::vector<Reals> directions = columns.top_directions(negligible);
      rounds.push_back({z, directions, columns.lower_degree(directions)});
    }
    const Round& best = *std::ranges::min_element(rounds, {}, &Round::dropped);
    if (best.dropped > hopeless_drop) return std::nullopt;
    const long top = exponent_range(Q.entries(), best.z).second;
    for (const Reals& v : best.directions) {
      lattice.sections.emplace_back(short_direction(v, tolerance, ring), Polynomial::variable(ring, best.z), context);
      Q = lattice.sections.back().inverse_times(Q, context);
    }
    Q = Q.map([&](const Polynomial& p) {
      std::vector<LaurentTerm> terms = laurent_terms(p);
      std::erase_if(terms, [&](const LaurentTerm& t) { return t.exponents[best.z] < 0 || t.exponents[best.z] >= top; });
      for (LaurentTerm& term : terms) term.coefficient = Real(term.coefficient).rounded(ring, 2 * digits_for(noise));
      return sum_of_terms(ring, terms);
    });
    negligible = std::max(negligible, 4 * best.dropped);
  }
  return lattice.multiplied_out(context);
}

/// A separable bank is A(x) * B(y), which equals Q(x, 1) * Q(1, 1)' * Q(1, y). Each of these can be refined alone.
std::optional<Matrix> fitted_by_slices(const Matrix& Q, double noise, Context& context) {
  Matrix all = fitted_orthogonal(slice_of(Q), noise / 4, context);
  for (const std::size_t z : Q.variables()) {
    const auto slice = fitted_paraunitary(slice_of(Q, z), noise, true, context);
    if (!slice) return std::nullopt;
    all = product(all, product(slice_of(all).transposed(), *slice, context), context);
  }
  return all;
}

}  // namespace

std::optional<Matrix> fitted_paraunitary(const Matrix& P, double noise, bool refines, Context& context) {
  const Matrix left = lowest_powers_of_rows(P);
  const Matrix right = lowest_powers_of_rows((inverse_of_delays(left) * P).transposed());
  const Matrix Q = inverse_of_delays(left) * P * inverse_of_delays(right);
  std::optional<Matrix> U;
  if (Q.variables().size() <= 1) {
    U = fitted_in_one_variable(Q, noise, refines, context);
  } else {
    U = refines ? fitted_by_slices(Q, noise, context) : fitted_cascade(Q, noise, context);
  }
  return U ? std::optional(left * *U * right) : std::nullopt;
}

Matrix with_gain_one(const Matrix& P, double noise, Context& context) {
  const Matrix C = slice_of(P);
  const Matrix inverse = C.transposed() / (C * C.transposed())(0, 0);
  return product(P, inverse * fitted_orthogonal(C, noise / 4, context), context);
}

}  // namespace polymat
