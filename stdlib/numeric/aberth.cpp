#include "numeric/aberth.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <limits>
#include <numbers>
#include <optional>

namespace polymat {
namespace {

using Point = std::complex<double>;

Point reciprocal(Point z) { return std::conj(z) / std::norm(z); }

/// Each edge of the Newton polygon gives a circle, near which lie as many roots as the edge is wide.
std::vector<Point> starting_points(const std::vector<double>& a) {
  constexpr double offset_from_the_axis = 0.7;
  std::vector<Point> points;
  for (std::size_t left = 0, right = 0; left + 1 < a.size(); left = right) {
    const auto slope = [&](std::size_t k) {
      return (std::log(std::abs(a[k])) - std::log(std::abs(a[left]))) / static_cast<double>(k - left);
    };
    right = a.size() - 1;
    for (std::size_t k = right; k > left; --k) {
      if (a[k] != 0 && slope(k) > slope(right)) right = k;
    }
    for (std::size_t k = left; k < right; ++k) {
      const double angle = 2 * std::numbers::pi * static_cast<double>(k) / static_cast<double>(right - left);
      points.push_back(std::exp(Point(-slope(right), angle + offset_from_the_axis + static_cast<double>(left))));
    }
  }
  return points;
}

/// p'(z) / p(z), or nothing if p(z) is lost in the rounding. Outside the unit circle it evaluates the reversed
/// polynomial, which cannot overflow.
std::optional<Point> logarithmic_derivative(const std::vector<double>& a, Point z) {
  const double rounding = 4 * static_cast<double>(a.size()) * std::numeric_limits<double>::epsilon();
  const bool is_outside = std::norm(z) > 1;
  const Point w = is_outside ? reciprocal(z) : z;
  const double radius = std::abs(w);
  Point value;
  Point slope;
  double size = 0;
  for (std::size_t k = 0; k < a.size(); ++k) {
    const double c = a[is_outside ? k : a.size() - 1 - k];
    slope = slope * w + value;
    value = value * w + c;
    size = size * radius + std::abs(c);
  }
  if (std::abs(value) <= rounding * size) return std::nullopt;
  return is_outside ? w * (static_cast<double>(a.size() - 1) - w * slope / value) : slope / value;
}

/// Whether a point moved.
bool aberth_step(const std::vector<double>& a, std::vector<Point>& points) {
  bool has_moved = false;
  for (Point& z : points) {
    auto pull = logarithmic_derivative(a, z);
    if (!pull) continue;
    for (const Point& other : points) {
      if (&other != &z) *pull -= reciprocal(z - other);
    }
    z -= reciprocal(*pull);
    has_moved = true;
  }
  return has_moved;
}

/// Those of p(2^shift * z), with the largest near 1.
std::vector<double> scaled_coefficients(const fmpz_poly_struct* p, slong shift) {
  slong highest = std::numeric_limits<slong>::min();
  for (slong k = 0; k < p->length; ++k) {
    if (fmpz_is_zero(p->coeffs + k) == 0)
      highest = std::max(highest, static_cast<slong>(fmpz_bits(p->coeffs + k)) + k * shift);
  }
  std::vector<double> a;
  for (slong k = 0; k < p->length; ++k) {
    slong exponent = 0;
    const double mantissa = fmpz_get_d_2exp(&exponent, p->coeffs + k);
    a.push_back(std::scalbln(mantissa, exponent + k * shift - highest));
  }
  return a;
}

}  // namespace

std::vector<Ball> guessed_roots(const fmpz_poly_struct* p) {
  constexpr int most_steps = 100;
  // The moduli of the roots get a geometric mean near 1.
  const slong shift = (static_cast<slong>(fmpz_bits(p->coeffs)) - static_cast<slong>(fmpz_bits(fmpz_poly_lead(p)))) /
                      fmpz_poly_degree(p);
  const std::vector<double> a = scaled_coefficients(p, shift);
  if (!std::isnormal(a.front()) || !std::isnormal(a.back())) return {};
  std::vector<Point> points = starting_points(a);
  for (int step = 0; aberth_step(a, points); ++step) {
    if (step == most_steps) return {};
  }
  std::vector<Ball> balls;
  for (const Point z : points) {
    acb_struct* ball = balls.emplace_back().get();
    acb_set_d_d(ball, z.real(), z.imag());
    acb_mul_2exp_si(ball, ball, shift);
  }
  return balls;
}

}  // namespace polymat
