#include "engines/linear/interpolation.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>
#include <tuple>

#include "engines/dense/fields.hpp"
#include "engines/linear/point_cramer.hpp"
#include "engines/linear/table_interpolation.hpp"
#include "matrix/grading.hpp"
#include "matrix/parallel.hpp"
#include "modular/primes.hpp"
#include "modular/reconstruction.hpp"
#include "ring/flint_polynomial.hpp"
#include "ring/parameters.hpp"

namespace polymat {
namespace {

constexpr double too_much = std::numeric_limits<double>::infinity();

double count_of(const std::vector<BoundedDegrees>& factors) {
  if (!Grid::fits(factors)) return too_much;
  double count = 1;
  for (const BoundedDegrees& factor : factors) count *= factor.count();
  return count;
}

/// A matrix modulo a prime, which is evaluated a line of the grid at a time.
class LineEvaluator {
 public:
  LineEvaluator(const Grid& grid, std::vector<std::uint64_t> origins, nmod_t prime)
      : grid_(grid), origins_(std::move(origins)), prime_(prime), highest_(grid.axes()) {}

  void add_entry() { starts_.push_back(starts_.back()); }
  /// To the last entry, with an exponent for each axis.
  void add_term(std::uint64_t coefficient, const Indices& exponents) {
    const std::size_t place = starts_[starts_.size() - 2] + exponents.back();
    starts_.back() = std::max(starts_.back(), place + 1);
    const auto [known, is_new] = monomials_.try_emplace({exponents.begin(), exponents.end() - 1}, monomials_.size());
    terms_.push_back({coefficient, known->second, place});
    for (std::size_t axis = 0; axis < exponents.size(); ++axis)
      highest_[axis] = std::max(highest_[axis], exponents[axis]);
  }

  /// The coefficients of all entries, as polynomials on the line through the point.
  std::vector<std::uint64_t> on_line(std::size_t point) const {
    std::vector<std::vector<std::uint64_t>> powers(grid_.axes() - 1, {1});
    for (std::size_t axis = 0; axis < powers.size(); ++axis) {
      const std::uint64_t value = coordinate(point, axis);
      while (powers[axis].size() <= highest_[axis])
        powers[axis].push_back(nmod_mul(powers[axis].back(), value, prime_));
    }
    std::vector<std::uint64_t> values(monomials_.size(), 1);
    for (const auto& [exponents, number] : monomials_) {
      for (std::size_t axis = 0; axis < powers.size(); ++axis) {
        if (exponents[axis] != 0) values[number] = nmod_mul(values[number], powers[axis][exponents[axis]], prime_);
      }
    }
    std::vector<std::uint64_t> line(starts_.back());
    for (const auto& [coefficient, monomial, place] : terms_)
      line[place] = nmod_add(line[place], nmod_mul(coefficient, values[monomial], prime_), prime_);
    return line;
  }

  void evaluate(const std::vector<std::uint64_t>& line, std::size_t point, std::span<std::uint64_t> entries) const {
    const std::uint64_t x = coordinate(point, grid_.axes() - 1);
    const nmod_t prime = prime_;
    for (std::size_t entry = 0; entry < entries.size(); ++entry) {
      std::size_t k = starts_[entry + 1];
      std::uint64_t value = k > starts_[entry] ? line[--k] : 0;
      while (k > starts_[entry]) value = nmod_add(nmod_mul(value, x, prime), line[--k], prime);
      entries[entry] = value;
    }
  }

 private:
  struct LineTerm {
    std::uint64_t coefficient;
    std::size_t monomial;
    std::size_t place;
  };

  std::uint64_t coordinate(std::size_t point, std::size_t axis) const {
    return nmod_add(origins_[axis], grid_.exponent(point, axis), prime_);
  }

  const Grid& grid_;
  std::vector<std::uint64_t> origins_;
  nmod_t prime_;
  Indices highest_;
  Indices starts_{0};
  /// In all axes but the last, each with its number.
  std::map<Indices, std::size_t> monomials_;
  std::vector<LineTerm> terms_;
};

}  // namespace

double Interpolation::work_to_plan(const Matrix& system) {
  std::size_t terms = 0;
  for (const Polynomial& p : system.entries()) terms += written_terms(p);
  return static_cast<double>(10'000 + terms * (200 + 10 * system.ring().names().size()));
}

Interpolation::Interpolation(Matrix system) : system_(std::move(system)), scale_(Integer(1), Integer(1)) {
  read_entries();
  choose_grid();
  choose_primes();
}

void Interpolation::read_entries() {
  for (std::size_t i = 0; i < system_.rows(); ++i) {
    Rational common;
    for (std::size_t j = 0; j < system_.cols() && !system_.ring().field().is_finite(); ++j)
      fmpq_gcd(common.get(), common.get(), system_(i, j).flint().content().get());
    if (fmpq_is_zero(common.get()) != 0) fmpq_one(common.get());
    fmpq_mul(scale_.get(), scale_.get(), common.get());
    for (std::size_t j = 0; j < system_.cols(); ++j) {
      const FlintPolynomial& p = system_(i, j).flint();
      Entry& entry = entries_.emplace_back();
      for (std::size_t k = 0; k < p.length(); ++k) {
        p.read_exponents(k, entry.monomials.emplace_back());
        Rational c = p.coefficient(k);
        fmpq_div(c.get(), c.get(), common.get());
        entry.coefficients.emplace_back(fmpq_numref(c.get()));
      }
    }
  }
}

// Each term of a result has one entry from each row, and one from each of its columns.
std::size_t Interpolation::degree_bound(const Indices& names) const {
  const auto n = static_cast<std::ptrdiff_t>(system_.rows());
  Indices of_rows(system_.rows());
  Indices of_columns(system_.cols());
  for (std::size_t place = 0; place < entries_.size(); ++place) {
    std::size_t& of_row = of_rows[place / system_.cols()];
    std::size_t& of_column = of_columns[place % system_.cols()];
    for (const Exponents& monomial : entries_[place].monomials) {
      std::size_t degree = 0;
      for (const std::size_t name : names) degree += monomial[name];
      of_row = std::max(of_row, degree);
      of_column = std::max(of_column, degree);
    }
  }
  const auto sides = of_columns.begin() + n;
  std::size_t& least = *std::min_element(of_columns.begin(), sides);
  if (sides != of_columns.end()) least = std::max(least, *std::max_element(sides, of_columns.end()));
  return std::min(std::reduce(of_rows.begin(), of_rows.end()), std::reduce(of_columns.begin(), sides));
}

// The variables and the parameters have a bound on their total degree each, or one together if that gives fewer points.
void Interpolation::choose_grid() {
  const Ring& ring = system_.ring();
  const std::size_t first_root = ring.variable_count() + ring.field().parameters.size();
  Indices bounds;
  for (std::size_t name = 0; name < ring.names().size(); ++name) bounds.push_back(degree_bound({name}));
  const auto variables = std::span(bounds).first(ring.variable_count());
  in_variables_.assign(variables.begin(), variables.end());
  if (const auto shifts = variables.empty() ? std::nullopt : homogeneous_shifts(system_)) {
    shifts_ = *shifts;
    dropped_ = std::max_element(variables.begin(), variables.end()) - variables.begin();
    bounds[*dropped_] = 0;
  }
  points_ = too_much;
  for (const std::size_t cut : {ring.variable_count(), first_root}) {
    Indices axes;
    std::vector<BoundedDegrees> degrees;
    // The variables come last, where the lines are evaluated.
    for (Indices names : {index_range(first_root, bounds.size()), index_range(cut, first_root), index_range(0, cut)}) {
      std::erase_if(names, [&](std::size_t name) { return bounds[name] == 0; });
      if (names.empty()) continue;
      std::stable_sort(names.begin(), names.end(), [&](std::size_t a, std::size_t b) { return bounds[a] < bounds[b]; });
      degrees.push_back({{}, degree_bound(names)});
      for (const std::size_t name : names) degrees.back().each.push_back(bounds[name]);
      axes.insert(axes.end(), names.begin(), names.end());
    }
    if (degrees.empty()) degrees.push_back({{0}, 0});
    if (const double points = count_of(degrees); points < points_)
      std::tie(points_, axes_, degrees_) = std::tie(points, axes, degrees);
    if (cut == first_root) break;
  }
}

// A coefficient is at most the largest value on the unit torus, which Hadamard's inequality bounds.
void Interpolation::choose_primes() {
  const std::uint64_t characteristic = system_.ring().field().characteristic;
  is_in_own_field_ =
      characteristic != 0 && std::all_of(degrees_.begin(), degrees_.end(), [&](const BoundedDegrees& part) {
        return *std::max_element(part.each.begin(), part.each.end()) < characteristic;
      });
  if (is_in_own_field_) return;
  Integer square(1);
  for (std::size_t i = 0; i < system_.rows(); ++i) {
    Integer of_row;
    for (const Entry& entry : std::span(entries_).subspan(i * system_.cols(), system_.cols())) {
      Integer norm;
      for (const Integer& c : entry.coefficients)
        (fmpz_sgn(c.get()) < 0 ? fmpz_sub : fmpz_add)(norm.get(), norm.get(), c.get());
      fmpz_addmul(of_row.get(), norm.get(), norm.get());
    }
    square *= of_row;
  }
  // One bit for the sign, and one for rounding down.
  primes_ = 1 + (fmpz_bits(square.get()) / 2 + 2) / (static_cast<std::size_t>(Primes::Bits::word) - 1);
}

double Interpolation::work_at_a_point() const {
  constexpr double work_of_an_inverse = 40;
  const auto n = static_cast<double>(system_.rows());
  const double line =
      1 + static_cast<double>(degrees_.back().each.back()) / static_cast<double>(degrees_.back().each.size());
  double work = n * work_of_an_inverse + n * n * (2 + n / 6 + static_cast<double>(system_.cols() - system_.rows()) / 2);
  for (const Entry& entry : entries_) {
    unsigned long degree = 0;
    for (const Exponents& monomial : entry.monomials)
      degree = std::max(degree, axes_.empty() ? 0 : monomial[axes_.back()]);
    work += static_cast<double>(degree) + static_cast<double>(entry.monomials.size()) / line;
  }
  return work;
}

double Interpolation::work_on_a_value() const {
  double work = 0;
  for (const auto& [each, sum] : degrees_) {
    for (const std::size_t most : each)
      work += 2 + static_cast<double>(std::min(most, 2 * sum / (each.size() + 1))) / 2;
  }
  return work;
}

double Interpolation::work() const { return std::min(work_through_primes(), work_by_tables(system_, in_variables_)); }

double Interpolation::work_through_primes() const {
  constexpr double most_words = 6e7;
  constexpr double work_of_a_term = 50;
  constexpr double work_of_a_prime = 3000;
  const auto primes = static_cast<double>(primes_);
  const auto values = static_cast<double>(results());
  if (points_ * (values * primes + static_cast<double>(axes_.size())) > most_words) return too_much;
  return primes * (work_of_a_prime + points_ * (work_at_a_point() + values * work_on_a_value())) +
         points_ * values * (work_of_a_term + primes * (10 + primes / 8));
}

Interpolation::Image Interpolation::image(const Grid& grid, std::uint64_t prime, Context& context) const {
  nmod_t modulus;
  nmod_init(&modulus, prime);
  // Any origins serve. Unequal ones keep structured matrices from being singular, which would only cost searches.
  std::vector<std::uint64_t> origins;
  for (std::uint64_t axis = 1; axis <= grid.axes(); ++axis) origins.push_back(axis * axis * 1'000'003 % prime);
  LineEvaluator evaluator(grid, origins, modulus);
  Indices exponents(grid.axes());
  for (const auto& [monomials, coefficients] : entries_) {
    evaluator.add_entry();
    for (std::size_t k = 0; k < monomials.size(); ++k) {
      for (std::size_t axis = 0; axis < axes_.size(); ++axis) exponents[axis] = monomials[k][axes_[axis]];
      evaluator.add_term(coefficients[k].residue(prime), exponents);
    }
  }
  Image values(results(), std::vector<std::uint64_t>(grid.size()));
  const auto& starts = grid.line_starts();
  const auto work = static_cast<std::uint64_t>(work_at_a_point());
  in_parallel(starts.size() - 1, work * grid.size() / (starts.size() - 1), context, [&](std::size_t k, Context& own) {
    const std::vector<std::uint64_t> line = evaluator.on_line(starts[k]);
    const dense::WordField field(prime, own);
    std::vector<std::uint64_t> system(entries_.size());
    std::vector<std::uint64_t> found(results());
    for (std::size_t point = starts[k]; point < starts[k + 1]; ++point) {
      own.spend(work);
      evaluator.evaluate(line, point, system);
      cramer_at_a_point(field, system, system_.rows(), found);
      for (std::size_t r = 0; r < found.size(); ++r) values[r][point] = found[r];
    }
  });
  const auto work_on_a_result = static_cast<std::uint64_t>(work_on_a_value() * points_);
  in_parallel(results(), work_on_a_result, context, [&](std::size_t r, Context& own) {
    own.spend(work_on_a_result);
    grid.interpolate(values[r], origins, modulus);
  });
  return values;
}

long Interpolation::homogeneous_degree(std::size_t result) const {
  const std::size_t n = system_.rows();
  const std::size_t sides = system_.cols() - n;
  long degree = result == 0 ? 0 : shifts_[(result - 1) / sides] - shifts_[n + (result - 1) % sides];
  for (std::size_t i = 0; i < n; ++i) {
    std::size_t j = 0;
    while (j + 1 < system_.cols() && system_(i, j).is_zero()) ++j;
    degree += system_(i, j).degree() + shifts_[j] - shifts_[i];
  }
  return degree;
}

MatrixFraction Interpolation::cramer(Context& context) const {
  return work() < work_through_primes() ? cramer_by_tables(system_, in_variables_, context) : through_primes(context);
}

MatrixFraction Interpolation::through_primes(Context& context) const {
  const Ring& ring = system_.ring();
  const Grid grid(degrees_);
  std::vector<std::uint64_t> primes;
  std::vector<Image> images;
  for (Primes source(Primes::Bits::word); primes.size() < primes_;) {
    context.report({"interpolating", primes.size(), primes_});
    primes.push_back(is_in_own_field_ ? ring.field().characteristic : source.next());
    images.push_back(image(grid, primes.back(), context));
  }
  std::optional<Reconstruction> remainders;
  if (!is_in_own_field_) remainders.emplace(primes);
  const auto coefficients_of = [&](std::size_t r) {
    if (remainders) {
      return remainders->integers(grid.size(), [&](std::size_t point, std::vector<std::uint64_t>& residues) {
        for (std::size_t k = 0; k < images.size(); ++k) residues[k] = images[k][r][point];
      });
    }
    std::vector<Integer> all;
    for (const std::uint64_t residue : images.front()[r]) all.push_back(Integer::from_unsigned(residue));
    return all;
  };
  const FlintPolynomial scale = FlintPolynomial::constant(ring.flint(), scale_);
  Polynomials found(results(), Polynomial(ring));
  const std::uint64_t work = 50 * grid.size();
  in_parallel(results(), work, context, [&](std::size_t r, Context& own) {
    own.spend(work);
    const std::vector<Integer> coefficients = coefficients_of(r);
    const auto degree = static_cast<unsigned long>(dropped_ ? homogeneous_degree(r) : 0);
    FlintPolynomial p(ring.flint());
    Exponents monomial(ring.flint().generators());
    for (std::size_t point = grid.size(); point-- > 0;) {
      if (fmpz_is_zero(coefficients[point].get()) != 0) continue;
      unsigned long rest = degree;
      for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
        monomial[axes_[axis]] = grid.exponent(point, axis);
        if (axes_[axis] < ring.variable_count()) rest -= monomial[axes_[axis]];
      }
      if (dropped_) monomial[*dropped_] = rest;
      p.push_integer_term(coefficients[point], monomial);
    }
    p.finish();
    found[r] = Polynomial(ring, p * scale);
  });
  MatrixFraction result{Matrix(ring, system_.rows(), system_.cols() - system_.rows()), found.front()};
  for (std::size_t r = 1; r < found.size(); ++r)
    result.numerator((r - 1) / result.numerator.cols(), (r - 1) % result.numerator.cols()) = found[r];
  return result;
}

}  // namespace polymat
