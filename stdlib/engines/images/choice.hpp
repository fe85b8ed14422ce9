#pragma once

// When to leave the arithmetic of a field for primes. That arithmetic is quick on small input, so in a table it comes
// first, with some `patience`.

#include "coefficients/finite_fields.hpp"
#include "engines/images/split_prime.hpp"
#include "ring/parameters.hpp"
#include "search/methods.hpp"

namespace polymat {

/// Whether the field is of characteristic 0, and the algebraic numbers in A split at enough primes.
inline bool has_good_primes(const Matrix& A) {
  const Field& field = A.ring().field();
  return !field.is_finite() && (field.is_prime_field() || SplitPrime::are_frequent({A.ring(), A.entries()}));
}

/// Whether A lies over GF(p), or can be taken there.
inline Applies primes_serve(const Matrix& A) {
  const Field& field = A.ring().field();
  if (field.is_finite() || field.is_prime_field()) return field.is_prime_field();
  return [&A] { return has_good_primes(A); };
}

/// The budget in which arithmetic in the field takes about as long as `work` does in words.
inline Budgets::Work patience_in(const Field& field, Budgets::Work work) {
  constexpr Budgets::Work words_for_a_constant = 16;
  return field.is_prime_field() || Powers::serve(field) ? work : work / words_for_a_constant;
}

inline Share share_in_the_field(const Matrix& A, Budgets::Work patience) {
  return in_turns(patience_in(A.ring().field(), patience));
}

/// Each parameter multiplies the points, whereas sparse polynomials in many of them may stay small. So past a few, the
/// two ways take turns.
inline Share share_through_primes(const Matrix& A, Budgets::Work patience, std::size_t few_parameters = 1) {
  const bool has_many =
      A.ring().field().parameters.size() > few_parameters && count_parameters(A.entries()) > few_parameters;
  return has_many ? in_turns(patience) : to_the_end;
}

}  // namespace polymat
