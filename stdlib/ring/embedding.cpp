#include "ring/embedding.hpp"

#include <gmpxx.h>

#include <algorithm>

namespace polymat {
namespace {

using Bits = mp_bitcnt_t;

/// A result has the precision of its operands.
struct Complex {
  mpf_class real;
  mpf_class imaginary;

  static Complex of(const Rational& value, Bits bits) {
    return {mpf_class(mpq_class(value.to_string()), bits), mpf_class(0, bits)};
  }
  Complex operator+(const Complex& z) const { return {real + z.real, imaginary + z.imaginary}; }
  Complex operator-(const Complex& z) const { return {real - z.real, imaginary - z.imaginary}; }
  Complex operator*(const Complex& z) const {
    return {real * z.real - imaginary * z.imaginary, real * z.imaginary + imaginary * z.real};
  }
  Complex operator/(const Complex& z) const {
    const mpf_class norm = z.real * z.real + z.imaginary * z.imaginary;
    return *this * Complex{z.real / norm, -z.imaginary / norm};
  }
  mpf_class size() const { return abs(real) + abs(imaginary); }
  /// The real part, with so little of the imaginary part that it only breaks ties.
  mpf_class rightness(Bits tie) const { return real + (imaginary >> tie); }
};

/// Real parts that agree to this many bits count as equal.
Bits bits_of_a_tie(const FlintPolynomial& p) { return 64 + 2 * (p.length() + 1) * p.height(); }

/// One round of the method of Durand and Kerner. Returns whether each root is right to about half of the bits.
bool improve(std::vector<Complex>& roots, const std::vector<Complex>& coefficients_from_top, Bits bits) {
  bool is_settled = true;
  for (Complex& root : roots) {
    Complex value = coefficients_from_top.front();
    Complex differences = value;
    for (const Complex& c : std::span(coefficients_from_top).subspan(1)) value = value * root + c;
    for (const Complex& other : roots) {
      const Complex difference = root - other;
      if (difference.size() != 0) differences = differences * difference;
    }
    const Complex correction = value / differences;
    root = root - correction;
    is_settled = is_settled && correction.size() <= root.size() >> (bits / 2);
  }
  return is_settled;
}

/// Spread on a spiral of about the size of the largest root.
std::vector<Complex> first_guesses(const std::vector<Rational>& coefficients_from_top) {
  Bits radius = 0;
  for (std::size_t k = 1; k < coefficients_from_top.size(); ++k)
    radius = std::max<Bits>(radius, fmpz_bits(fmpq_numref(coefficients_from_top[k].get())) / k);
  const Complex turn{0.4, 0.9};
  std::vector<Complex> guesses{turn * Complex{mpf_class(2) << radius, 0}};
  while (guesses.size() + 1 < coefficients_from_top.size()) guesses.push_back(guesses.back() * turn);
  return guesses;
}

/// Right to at least half of the bits.
Complex rightmost_root(const Extension::Root& root, Bits least_bits) {
  std::vector<Rational> exact;
  for (long k = root.degree; k >= 0; --k) {
    const FlintPolynomial c = root.minimal.coefficient_of(root.place, static_cast<unsigned long>(k));
    exact.push_back(c.length() == 0 ? Rational() : c.coefficient(0));
  }
  const Bits tie = bits_of_a_tie(root.minimal);
  std::vector<Complex> roots = first_guesses(exact);
  bool is_settled = false;
  for (Bits bits = 128; !is_settled || bits / 2 < std::max(least_bits, 4 * tie); bits *= 2) {
    std::vector<Complex> coefficients;
    coefficients.reserve(exact.size());
    for (const Rational& c : exact) coefficients.push_back(Complex::of(c, bits));
    for (Complex& z : roots) {
      z.real.set_prec(bits);
      z.imaginary.set_prec(bits);
    }
    is_settled = false;
    for (Bits round = 0; round < bits && !is_settled; ++round) is_settled = improve(roots, coefficients, bits);
  }
  return *std::max_element(roots.begin(), roots.end(),
                           [&](const Complex& a, const Complex& b) { return a.rightness(tie) < b.rightness(tie); });
}

std::vector<Complex> approximate_terms(const FlintPolynomial& number, const Extension& extension, Bits bits) {
  std::vector<Complex> terms;
  for (std::size_t i = 0; i < number.length(); ++i) terms.push_back(Complex::of(number.coefficient(i), bits));
  FlintPolynomial::Exponents exponents;
  for (const Extension::Root& root : extension.roots()) {
    if (number.degree(root.place) <= 0) continue;
    const Complex value = rightmost_root(root, bits);
    for (std::size_t i = 0; i < terms.size(); ++i) {
      number.read_exponents(i, exponents);
      for (unsigned long k = 0; k < exponents[root.place]; ++k) terms[i] = terms[i] * value;
    }
  }
  return terms;
}

}  // namespace

bool is_in_right_half_plane(const FlintPolynomial& number, const Extension& extension) {
  Bits tie = bits_of_a_tie(number);
  for (const Extension::Root& root : extension.roots()) {
    if (number.degree(root.place) > 0) tie += bits_of_a_tie(root.minimal);
  }
  for (Bits bits = 4 * tie;; bits *= 2) {
    Complex total = Complex::of({}, bits);
    mpf_class error(0, bits);
    for (const Complex& term : approximate_terms(number, extension, bits)) {
      total = total + term;
      error += term.size() >> (bits / 2 - 16);
    }
    if (abs(total.rightness(tie)) > error) return total.rightness(tie) > 0;
  }
}

}  // namespace polymat
