#include "applications/multidimensional/subdivision.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <map>
#include <numbers>
#include <numeric>
#include <span>

#include "applications/multidimensional/balance.hpp"
#include "applications/multidimensional/torus.hpp"
#include "numeric/ball_polynomial.hpp"

namespace polymat {
namespace {

using MachineNumber = std::complex<double>;
/// The centre of a box. A variable that has been halved h times has the angle pi * centre / 2^h, give or take pi / 2^h.
using BoxCentre = std::span<const Integer>;

/// The terms of Taylor's formula at the centre of a box, with the half widths put in: the value, the term of each
/// angle, and those of second order. All are turned so that the largest of first order is positive.
struct Jet {
  std::vector<MachineNumber> values;
  std::size_t steepest = 0;
  /// A bound on the rest of the formula and on all rounding, besides the last bits of each part.
  double rest = 0;
};

/// For each term of a jet, the angles by which it is derived.
std::vector<Indices> derivatives_up_to_second(std::size_t n) {
  std::vector<Indices> all(1);
  for (std::size_t z = 0; z < n; ++z) all.push_back({z});
  for (std::size_t z = 0; z < n; ++z) {
    for (std::size_t other = 0; other <= z; ++other) all.push_back({other, z});
  }
  return all;
}

/// Whether, seen along some direction, the value outweighs all that can change it in the box.
bool excludes_zero(const Jet& jet) {
  const auto is_apart_along = [&](double x, double y) {
    constexpr double last_bits = 0x1p-40;
    constexpr double rounding_of_rest = 1.0 / 64;
    double margin = -(1 + rounding_of_rest) * jet.rest;
    for (std::size_t k = 0; k < jet.values.size(); ++k) {
      const double real = x * jet.values[k].real();
      const double imaginary = y * jet.values[k].imag();
      margin += (k == 0 ? 1 : -1) * std::abs(real + imaginary) - last_bits * (std::abs(real) + std::abs(imaginary));
    }
    return std::isfinite(margin) && margin > 0;
  };
  const MachineNumber value = jet.values.front();
  const double size = std::abs(value);
  return is_apart_along(0, 1) || (std::isnormal(size) && is_apart_along(value.real() / size, value.imag() / size));
}

/// It is positive if Newton's step in the steepest angle leads into the disc, and large if that step can be trusted.
double promise_of(const Jet& jet) {
  return -jet.values.front().imag() / (1 + std::norm(jet.values.front()) / std::norm(jet.values[1 + jet.steepest]));
}

/// exp(pi * I * multiple / 2^halvings)
Ball on_the_circle(const Integer& multiple, long halvings, long bits) {
  Ball z;
  acb_set_fmpz(z.get(), multiple.get());
  acb_mul_2exp_si(z.get(), z.get(), -halvings);
  acb_exp_pi_i(z.get(), z.get(), bits);
  return z;
}

/// A fraction near x that is too simple to be there by chance, where x is right to that many bits.
std::optional<Rational> simple_fraction_near(const arb_struct* x, long bits) {
  Ball around;
  arb_set(acb_realref(around.get()), x);
  arb_add_error_2exp_si(acb_realref(around.get()), -bits);
  std::array<Rational, 2> ends;
  for (std::size_t k = 0; k < ends.size(); ++k) {
    Ball end;
    (k == 0 ? arb_get_lbound_arf : arb_get_ubound_arf)(arb_midref(acb_realref(end.get())), around.real(), 2 * bits);
    arf_get_fmpq(ends[k].get(), arb_midref(end.real()));
  }
  Rational simplest;
  fmpq_simplest_between(simplest.get(), ends[0].get(), ends[1].get());
  if (3 * static_cast<long>(fmpz_bits(fmpq_denref(simplest.get()))) > bits) return std::nullopt;
  return simplest;
}

struct PowerOfAngle {
  std::size_t variable;
  unsigned long exponent;
  Integer centre;

  bool operator<(const PowerOfAngle& other) const {
    if (variable != other.variable) return variable < other.variable;
    return exponent != other.exponent ? exponent < other.exponent : fmpz_cmp(centre.get(), other.centre.get()) < 0;
  }
};

bool have_same_angles(const Integer* a, const Integer* b, std::size_t count) {
  for (std::size_t z = count; z-- > 0;) {
    if (fmpz_equal(a[z].get(), b[z].get()) == 0) return false;
  }
  return true;
}

/// The centres stand one after the other, in lexicographic order, and so do those of the halves.
std::vector<Integer> halves_in_order(const std::vector<Integer>& boxes, std::size_t n, std::size_t halved) {
  std::vector<Integer> halves;
  halves.reserve(2 * boxes.size());
  for (std::size_t first = 0, end = 0; first < boxes.size(); first = end) {
    while (end < boxes.size() && have_same_angles(&boxes[first], &boxes[end], halved + 1)) end += n;
    for (const long side : {-1, 1}) {
      Integer angle(side);
      fmpz_addmul_ui(angle.get(), boxes[first + halved].get(), 2);
      for (std::size_t k = first; k < end; ++k) halves.push_back(k % n == halved ? angle : boxes[k]);
    }
  }
  return halves;
}

/// Boxes that differ only in the last angle lie on a line. Along it, the terms of a jet are polynomials in the last
/// variable, which are set up once. The jets are of the balanced polynomial over its middle monomial, in units of
/// 4^-coarsest.
class Subdivision {
 public:
  Subdivision(const Polynomial& p, Embedding& embedding, Context& context)
      : p_(p),
        balanced_(p, embedding),
        embedding_(embedding),
        context_(context),
        halvings_(p.ring().variable_count()),
        derivatives_(derivatives_up_to_second(halvings_.size())) {
    scale_terms();
    for (const auto& [monomial, coefficient] : terms_) {
      machine_coefficients_.push_back(middle_of(coefficient));
      exponents_.insert(exponents_.end(), monomial.begin(), monomial.end());
      last_exponents_.push_back(monomial.back());
    }
    std::ranges::sort(last_exponents_);
    last_exponents_.erase(std::ranges::unique(last_exponents_).begin(), last_exponents_.end());
    for (const auto& term : terms_) {
      const auto place = std::ranges::lower_bound(last_exponents_, term.monomial.back()) - last_exponents_.begin();
      places_on_line_.push_back(static_cast<std::size_t>(place) * derivatives_.size());
    }
    find_middle();
    find_weights();
  }

  std::optional<PolydiscZero> run(std::size_t digits) {
    constexpr std::size_t most_angles = 20'000'000;
    const std::size_t n = halvings_.size();
    std::vector<Integer> boxes(n);
    long halvings_to_guess = 16;
    while (!boxes.empty()) {
      if (boxes.size() > most_angles) return std::nullopt;
      const std::vector<Integer> halves = halves_in_order(boxes, n, halve());
      boxes.clear();
      Start best;
      for (std::size_t k = 0; k < halves.size(); k += n) {
        const BoxCentre centre(&halves[k], n);
        const bool is_new_line = k == 0 || !have_same_angles(&halves[k - n], &halves[k], n - 1);
        const Jet& jet =
            circle_.empty() ? jet_in_balls(centre, is_new_line) : jet_in_machine_numbers(centre, is_new_line);
        if (const double promise = promise_of(jet); promise > best.promise) best = {promise, centre, jet.steepest};
        if (!excludes_zero(jet)) boxes.insert(boxes.end(), centre.begin(), centre.end());
      }
      if (best.promise > 0 && !boxes.empty()) {
        if (auto zero = zero_near(best, digits)) return std::make_optional<PolydiscZero>(std::move(zero));
      }
      if (coarsest() >= halvings_to_guess && !boxes.empty()) {
        halvings_to_guess *= 2;
        if (auto zero = guessed_zero({boxes.data(), n}, digits))
          return std::make_optional<PolydiscZero>(std::move(zero));
      }
    }
    return std::make_optional<PolydiscZero>();
  }

 private:
  struct Start {
    double promise = 0;
    BoxCentre centre = {};
    std::size_t variable = 0;
  };

  long finest() const { return std::ranges::max(halvings_); }
  long coarsest() const { return std::ranges::min(halvings_); }
  /// The half width of an angle, in units of 2^-coarsest.
  double width(std::size_t z) const { return std::scalbln(std::numbers::pi, coarsest() - halvings_[z]); }
  /// Twice the exponent of a term, less that of the middle monomial.
  long offset(std::size_t term, std::size_t z) const {
    return 2 * static_cast<long>(terms_[term].monomial[z]) - twice_middle_[z];
  }
  /// How far a term can turn in a box by one angle, in the same units.
  double reach(std::size_t term, std::size_t z) const {
    return std::abs(static_cast<double>(offset(term, z))) * width(z) / 2;
  }

  /// The mean of the exponents, by the sizes of their terms. It makes the rest of Taylor's formula small.
  void find_middle() {
    for (std::size_t z = 0; z < halvings_.size(); ++z) {
      double mean = 0;
      for (std::size_t t = 0; t < terms_.size(); ++t) mean += size_of(t) * static_cast<double>(terms_[t].monomial[z]);
      twice_middle_.push_back(std::lround(2 * mean));
    }
  }

  void find_weights() {
    context_.spend(terms_.size() * derivatives_.size());
    for (std::size_t t = 0; t < terms_.size(); ++t) {
      for (const Indices& angles : derivatives_) {
        Integer& weight = weights_.emplace_back(1);
        for (const std::size_t z : angles) weight *= Integer(offset(t, z));
        machine_weights_.push_back(fmpz_get_d(weight.get()));
      }
    }
  }

  /// Divides the polynomial by about the sum of the sizes of its coefficients, and gets each right to the present bits.
  void scale_terms() {
    for (long bits = 2 * bits_;; bits *= 2) {
      terms_ = balanced_.terms(bits);
      Ball total;
      Ball size;
      for (const auto& term : terms_) {
        acb_abs(acb_realref(size.get()), term.coefficient.get(), bits);
        // The absolute value hides an error at right angles to the coefficient.
        arb_add_error_mag(acb_realref(size.get()), arb_radref(term.coefficient.real()));
        arb_add_error_mag(acb_realref(size.get()), arb_radref(term.coefficient.imaginary()));
        acb_add(total.get(), total.get(), size.get(), bits);
      }
      if (acb_rel_accuracy_bits(total.get()) < bits_) continue;
      acb_get_mid(total.get(), total.get());
      for (auto& term : terms_) acb_div(term.coefficient.get(), term.coefficient.get(), total.get(), bits);
      return;
    }
  }

  /// Halves the angle that adds the most to the rest of Taylor's formula, and prepares for boxes of the new size.
  std::size_t halve() {
    constexpr long most_uneven = 8;
    std::vector<double> shares(halvings_.size());
    for (std::size_t z = 0; z < shares.size(); ++z) {
      if (halvings_[z] >= coarsest() + most_uneven) continue;
      for (std::size_t t = 0; t < terms_.size(); ++t) shares[z] += size_of(t) * std::pow(reach(t, z), 2);
    }
    const auto halved = static_cast<std::size_t>(std::ranges::max_element(shares) - shares.begin());
    ++halvings_[halved];
    powers_.clear();
    constexpr double least_rest = 0x1p-100;
    const double unit = std::scalbln(1.0, -coarsest());
    rest_ = least_rest;
    double spread = 0;
    for (std::size_t t = 0; t < terms_.size(); ++t) {
      double turn = 0;
      for (std::size_t z = 0; z < halvings_.size(); ++z) turn += reach(t, z);
      rest_ += size_of(t) * std::pow(turn, 3) * unit / 6;
      spread += size_of(t) * (1 + turn * unit + std::pow(turn * unit, 2) / 2);
    }
    prepare_numbers(spread);
    prepare_scales();
    return halved;
  }

  /// What takes each weighted sum of the terms to its place in a jet.
  void prepare_scales() {
    scales_.clear();
    machine_scales_.clear();
    Ball step;
    acb_const_pi(step.get(), bits_);
    acb_mul_onei(step.get(), step.get());
    for (const Indices& angles : derivatives_) {
      Ball& scale = scales_.emplace_back();
      acb_pow_ui(scale.get(), step.get(), angles.size(), bits_);
      long exponent = 2 * coarsest() - (angles.size() == 2 && angles[0] == angles[1] ? 1 : 0);
      for (const std::size_t z : angles) exponent -= halvings_[z] + 1;
      acb_mul_2exp_si(scale.get(), scale.get(), exponent);
      machine_scales_.push_back(middle_of(scale));
    }
  }

  /// Never 0, even for a coefficient that is too small for a machine number.
  double size_of(std::size_t term) const {
    constexpr double least = 0x1p-60;
    return std::abs(machine_coefficients_[term]) + least;
  }

  /// A sum of t terms in machine numbers is off by less than t + 16 units of 2^-52 times `spread`. They serve while
  /// that is far below the rest of Taylor's formula, and the table of the circle is short.
  void prepare_numbers(double spread) {
    constexpr long most_halvings_in_table = 13;
    constexpr long spare_bits = 128;
    machine_error_ = std::scalbln(static_cast<double>(terms_.size() + 16) * 0x1p-52 * spread, 2 * coarsest());
    if (finest() > most_halvings_in_table || 8 * machine_error_ > rest_) {
      circle_.clear();
      if (bits_ >= 2 * finest() + spare_bits) return;
      bits_ = 2 * finest() + spare_bits + FLINT_BITS;
      scale_terms();
    } else if (const long count = 2L << finest(); std::ssize(circle_) != count) {
      context_.spend(static_cast<std::size_t>(count * bits_));
      std::vector<MachineNumber> finer;
      const bool is_doubled = 2 * std::ssize(circle_) == count;
      for (long k = 0; k < count; ++k) {
        finer.push_back(is_doubled && k % 2 == 0 ? circle_[static_cast<std::size_t>(k / 2)]
                                                 : middle_of(on_the_circle(Integer(k), finest(), bits_)));
      }
      circle_ = std::move(finer);
    }
  }

  /// As a place in the table of the circle.
  unsigned long angle_of(BoxCentre centre, std::size_t z) const {
    return static_cast<unsigned long>(fmpz_get_si(centre[z].get())) * (circle_.size() >> (halvings_[z] + 1));
  }

  void start_machine_line(BoxCentre centre) {
    const std::size_t n = centre.size();
    const std::size_t count = derivatives_.size();
    context_.spend(terms_.size() * (count + 2));
    std::vector<unsigned long> angles;
    for (std::size_t z = 0; z + 1 < n; ++z) angles.push_back(angle_of(centre, z));
    machine_line_.assign(count * last_exponents_.size(), 0);
    for (std::size_t t = 0; t < terms_.size(); ++t) {
      const unsigned long* monomial = &exponents_[t * n];
      const unsigned long angle = std::inner_product(angles.begin(), angles.end(), monomial, 0UL);
      const MachineNumber term = machine_coefficients_[t] * circle_[angle & (circle_.size() - 1)];
      MachineNumber* sums = &machine_line_[places_on_line_[t]];
      const double* weights = &machine_weights_[t * count];
      for (std::size_t k = 0; k < count; ++k) sums[k] += weights[k] * term;
    }
  }

  const Jet& jet_in_machine_numbers(BoxCentre centre, bool is_new_line) {
    const std::size_t count = derivatives_.size();
    context_.spend((last_exponents_.size() + 20) * count);
    if (is_new_line) start_machine_line(centre);
    const unsigned long angle = angle_of(centre, centre.size() - 1);
    jet_.values.assign(count, 0);
    MachineNumber* sums = jet_.values.data();
    const MachineNumber* line = machine_line_.data();
    for (const unsigned long exponent : last_exponents_) {
      const MachineNumber power = circle_[exponent * angle & (circle_.size() - 1)];
      for (std::size_t k = 0; k < count; ++k) sums[k] += *line++ * power;
    }
    for (std::size_t k = 0; k < count; ++k) sums[k] *= machine_scales_[k];
    const MachineNumber turn = turn_to_steepest();
    for (MachineNumber& value : jet_.values) value *= turn;
    jet_.rest = rest_ + 2 * machine_error_;
    return jet_;
  }

  /// Finds the steepest angle, and gives the number of size 1 that makes its derivative positive.
  MachineNumber turn_to_steepest() {
    const auto first_order = std::span(jet_.values).subspan(1, halvings_.size());
    const auto steepest = std::ranges::max_element(first_order, {}, [](MachineNumber z) { return std::norm(z); });
    jet_.steepest = static_cast<std::size_t>(steepest - first_order.begin());
    const double size = std::abs(*steepest);
    return std::isnormal(size) ? std::conj(*steepest) / size : 1;
  }

  /// Of the variable z at the centre. Neighbouring boxes share their angles, so the powers are kept for each size.
  const Ball& power_at(BoxCentre centre, std::size_t z, unsigned long exponent) {
    const auto [place, is_new] = powers_.try_emplace({z, exponent, centre[z]});
    if (is_new) {
      context_.spend(4 * static_cast<std::size_t>(bits_));
      Integer multiple = Integer::from_unsigned(exponent);
      multiple *= centre[z];
      place->second = on_the_circle(multiple, halvings_[z], bits_);
    }
    return place->second;
  }

  void start_ball_line(BoxCentre centre) {
    const std::size_t n = centre.size();
    const std::size_t count = derivatives_.size();
    context_.spend(terms_.size() * count * static_cast<std::size_t>(bits_) / 16);
    ball_line_.assign(count * last_exponents_.size(), Ball());
    Ball term;
    for (std::size_t t = 0; t < terms_.size(); ++t) {
      const auto& [monomial, coefficient] = terms_[t];
      acb_set(term.get(), coefficient.get());
      for (std::size_t z = 0; z + 1 < n; ++z) {
        if (monomial[z] > 0) acb_mul(term.get(), term.get(), power_at(centre, z, monomial[z]).get(), bits_);
      }
      Ball* sums = &ball_line_[places_on_line_[t]];
      for (std::size_t k = 0; k < count; ++k)
        acb_addmul_fmpz(sums[k].get(), term.get(), weights_[t * count + k].get(), bits_);
    }
  }

  const Jet& jet_in_balls(BoxCentre centre, bool is_new_line) {
    const std::size_t count = derivatives_.size();
    context_.spend((last_exponents_.size() + 4) * count * static_cast<std::size_t>(bits_) / 8);
    if (is_new_line) start_ball_line(centre);
    std::vector<Ball> sums(count);
    const Ball* line = ball_line_.data();
    for (const unsigned long exponent : last_exponents_) {
      const Ball& power = power_at(centre, centre.size() - 1, exponent);
      for (Ball& sum : sums) acb_addmul(sum.get(), line++->get(), power.get(), bits_);
    }
    jet_.values.assign(count, 0);
    for (std::size_t k = 0; k < count; ++k) {
      acb_mul(sums[k].get(), sums[k].get(), scales_[k].get(), bits_);
      if (derivatives_[k].size() == 1) jet_.values[k] = middle_of(sums[k]);
    }
    turn_to_steepest();
    // The turn needs all the bits here: the imaginary parts are far smaller than the real ones.
    Ball turn;
    acb_get_mid(turn.get(), sums[1 + jet_.steepest].get());
    if (acb_is_zero(turn.get()) != 0) acb_one(turn.get());
    acb_conj(turn.get(), turn.get());
    acb_sgn(turn.get(), turn.get(), bits_);
    jet_.rest = rest_;
    for (std::size_t k = 0; k < count; ++k) {
      Ball& term = sums[k];
      acb_mul(term.get(), term.get(), turn.get(), bits_);
      jet_.values[k] = middle_of(term);
      jet_.rest += mag_get_d(arb_radref(term.real())) + mag_get_d(arb_radref(term.imaginary()));
    }
    return jet_;
  }

  /// The other variables are fixed just inside the circle, and Newton's iteration finds the steepest one.
  PolydiscZero zero_near(const Start& start, std::size_t digits) {
    constexpr long gap_bits = 8;
    const long bits = bits_ + balanced_.gain() + 2 * ApproximateNumber::bits_for(digits) + p_.degree();
    context_.spend(terms_.size() * static_cast<std::size_t>(bits) * (halvings_.size() + 2));
    std::vector<Ball> point;
    for (std::size_t z = 0; z < halvings_.size(); ++z) {
      Ball gap = point.emplace_back(on_the_circle(start.centre[z], halvings_[z], bits));
      acb_mul_2exp_si(gap.get(), gap.get(), -2 * finest() - balanced_.gain() - gap_bits);
      acb_sub(point[z].get(), point[z].get(), gap.get(), bits);
    }
    Ball& root = point[start.variable];
    root = BallPolynomial(p_, embedding_, bits).along(start.variable, point).root_near(root);
    Ball excess;
    acb_abs(acb_realref(excess.get()), root.get(), bits);
    acb_sub_ui(excess.get(), excess.get(), 1, bits);
    if (arb_is_negative(excess.real()) == 0 || acb_rel_accuracy_bits(root.get()) < ApproximateNumber::bits_for(digits))
      return std::nullopt;
    std::vector<Root> zero;
    for (Ball& z : point) zero.emplace_back(ApproximateNumber(std::move(z), digits));
    return zero;
  }

  /// Tries the coordinates near a centre that have a simple real part, or are roots of unity of low order.
  PolydiscZero guessed_zero(BoxCentre centre, std::size_t digits) {
    constexpr long doubtful_bits = 8;
    constexpr unsigned long highest_order = 60;
    const Ring& ring = p_.ring();
    const Polynomial one(ring, 1);
    const long bits = coarsest() - doubtful_bits;
    Polynomials ideal;
    for (std::size_t z = 0; z < centre.size(); ++z) {
      const Polynomial variable = Polynomial::variable(ring, z);
      Ball turns;
      acb_set_fmpz(turns.get(), centre[z].get());
      acb_mul_2exp_si(turns.get(), turns.get(), -halvings_[z] - 1);
      const auto angle = simple_fraction_near(turns.real(), bits);
      if (angle && fmpz_cmp_ui(fmpq_denref(angle->get()), highest_order) <= 0) {
        ideal.push_back(power(variable, fmpz_get_ui(fmpq_denref(angle->get()))) - one);
      } else if (const auto real = simple_fraction_near(on_the_circle(centre[z], halvings_[z], bits_).real(), bits)) {
        ideal.push_back(variable * variable - Polynomial::number(ring, real->to_string()) * (variable + variable) +
                        one);
      }
    }
    if (ideal.size() + 1 < centre.size()) return std::nullopt;
    ideal.push_back(p_);
    const auto zero =
        context_.within_budget(context_.budgets.turn, [&] { return zero_on_torus(ideal, embedding_, context_); });
    return zero && *zero ? PolydiscZero(as_roots(**zero, digits)) : std::nullopt;
  }

  const Polynomial& p_;
  BalancedPolynomial balanced_;
  Embedding& embedding_;
  Context& context_;
  std::vector<long> halvings_;
  std::vector<Indices> derivatives_;
  long bits_ = 64;
  std::vector<BallPolynomial::Term> terms_;
  std::vector<MachineNumber> machine_coefficients_;
  std::vector<unsigned long> exponents_;
  std::vector<long> twice_middle_;
  /// For each term and each derivative, the product of the offsets.
  std::vector<Integer> weights_;
  std::vector<double> machine_weights_;
  std::vector<Ball> scales_;
  std::vector<MachineNumber> machine_scales_;
  /// Bounds on the rest of Taylor's formula, and on the rounding of a jet in machine numbers.
  double rest_ = 0;
  double machine_error_ = 0;
  /// The points at the multiples of the finest angle. Empty once machine numbers no longer serve.
  std::vector<MachineNumber> circle_;
  /// The exponents of the last variable that occur, and for each term the place of its coefficients on a line.
  std::vector<unsigned long> last_exponents_;
  Indices places_on_line_;
  std::vector<MachineNumber> machine_line_;
  std::vector<Ball> ball_line_;
  std::map<PowerOfAngle, Ball> powers_;
  Jet jet_;
};

}  // namespace

std::optional<PolydiscZero> subdivide_torus(const Polynomial& p, std::size_t digits, Embedding& embedding,
                                            Context& context) {
  context.report({"subdividing the torus"});
  return Subdivision(p, embedding, context).run(digits);
}

}  // namespace polymat
