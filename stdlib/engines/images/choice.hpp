#pragma once

// When to leave the arithmetic of a field for primes.

#include "engines/images/split_prime.hpp"
#include "matrix/context.hpp"
#include "ring/coefficients.hpp"
#include "ring/parameters.hpp"

namespace polymat {

/// Whether the field is of characteristic 0, and the algebraic numbers in A split at enough primes.
inline bool has_good_primes(const Matrix& A) {
  const Field& field = A.ring().field();
  return !field.is_finite() && (field.is_prime_field() || SplitPrime::are_frequent({A.ring(), A.entries()}));
}

/// The budget in which arithmetic in the field takes about as long as `work` does in words.
inline Budgets::Work patience_in(const Field& field, Budgets::Work work, const Context& context) {
  return field.is_prime_field() || Powers::serve(field) ? work : work / context.budgets.words_for_a_constant;
}

/// For two ways to one result on A. Arithmetic in the field itself is quick on small input, and gets some `patience`
/// before the way through primes. It may be run again, and must then start afresh. Each parameter multiplies the
/// points, whereas sparse polynomials in many of them may stay small, so past a few the two ways take turns.
template <class Direct, class Modular>
auto directly_or_through_primes(const Matrix& A, Budgets::Work patience, Context& context, const Direct& direct,
                                const Modular& modular, std::size_t few_parameters = 1) {
  const Field& field = A.ring().field();
  if (field.is_finite() && !field.is_prime_field()) return direct();
  patience = patience_in(field, patience, context);
  if (auto found = patience > 0 ? context.try_within(patience, direct) : std::nullopt) return std::move(*found);
  if (field.is_prime_field()) return modular();
  if (!has_good_primes(A)) return direct();
  if (patience == 0 || count_parameters(A.entries()) <= few_parameters) return modular();
  return context.race(patience, direct, modular, context.budgets.words_for_a_constant);
}

}  // namespace polymat
