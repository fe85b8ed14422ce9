#include "ring/long_product.hpp"

#include <algorithm>

#include "modular/residue_matrix.hpp"
#include "ring/flint_polynomial.hpp"

namespace polymat {
namespace {

/// How much a factor holds.
struct FactorExtent {
  double terms = 0;
  std::size_t length = 0;

  explicit FactorExtent(std::span<const Polynomial> entries) {
    for (const Polynomial& p : entries) terms += static_cast<double>(p.term_count());
  }

  /// Finds the length, and adds the variable to those `held`. Fails on a second one, a negative power, or many zeros.
  bool is_dense(std::span<const Polynomial> entries, std::vector<std::size_t>& held) {
    constexpr double most_words_for_a_term = 8;
    for (const Polynomial& p : entries) {
      if (p.is_zero()) continue;
      if (p.has_negative_powers()) return false;
      if (!p.is_constant()) {
        if (held.empty()) held = p.variables();
        if (held.size() > 1 || p.variables() != held) return false;
      }
      length = std::max(length, static_cast<std::size_t>(p.degree()) + 1);
    }
    return static_cast<double>(length) * static_cast<double>(entries.size()) <= most_words_for_a_term * terms;
  }
};

ResidueMatrix packed(std::span<const Polynomial> entries, std::size_t cols, std::size_t length, std::size_t variable) {
  ResidueMatrix A{entries.size() / cols, cols, length};
  Exponents monomial;
  for (std::size_t place = 0; place < entries.size(); ++place) {
    if (entries[place].is_zero()) continue;
    const FlintPolynomial& p = entries[place].flint();
    for (std::size_t k = 0, count = p.length(); k < count; ++k) {
      p.read_exponents(k, monomial);
      A.row(monomial[variable], 0)[place] = p.modular()->coeffs[k];
    }
  }
  return A;
}

Polynomials unpacked(const ResidueMatrix& A, const Ring& ring, std::size_t variable) {
  Polynomials entries;
  Exponents monomial(ring.flint().generators());
  for (std::size_t place = 0; place < A.area(); ++place) {
    FlintPolynomial p(ring.flint());
    for (std::size_t power = A.length; power-- > 0;) {
      monomial[variable] = power;
      if (const auto c = A.row(power, 0)[place]; c != 0)
        nmod_mpoly_push_term_ui_ui(p.modular(), c, monomial.data(), ring.flint().modular());
    }
    p.finish();
    entries.emplace_back(ring, std::move(p));
  }
  return entries;
}

}  // namespace

std::optional<Polynomials> long_product(std::span<const Polynomial> A, std::span<const Polynomial> B,
                                        std::size_t inner) {
  constexpr double least_pairs = 10'000;
  constexpr double work_to_convert_a_term = 8;
  if (inner < 2 || A.empty() || B.empty()) return std::nullopt;
  const Ring& ring = A.front().ring();
  if (!ring.field().is_finite() || !ring.field().is_prime_field()) return std::nullopt;
  FactorExtent left(A);
  FactorExtent right(B);
  const double pairs = left.terms * right.terms / static_cast<double>(inner);
  std::vector<std::size_t> held;
  if (pairs < least_pairs || !left.is_dense(A, held) || !right.is_dense(B, held) || held.empty()) return std::nullopt;
  const WordArrays field(ring.field().characteristic);
  const WordArrays::Shape shape{A.size() / inner, inner, B.size() / inner};
  const double conversion = work_to_convert_a_term * (left.terms + right.terms);
  if (pairs < conversion + work_of_product(shape, left.length, right.length, field)) return std::nullopt;
  const std::size_t x = held.front();
  return unpacked(product(packed(A, inner, left.length, x), packed(B, shape.cols, right.length, x), field), ring, x);
}

}  // namespace polymat
