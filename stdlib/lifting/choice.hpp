#pragma once

#include "lifting/split_prime.hpp"
#include "matrix/context.hpp"

namespace polymat {

/// For two ways to one result on A. Arithmetic in the field itself is quick on small input, and gets some `patience`
/// before the way through primes. It may be run again, and must then start afresh. Each parameter multiplies the
/// points, whereas sparse polynomials in many of them may stay small, so past a few the two ways take turns.
template <class Direct, class Modular>
auto directly_or_through_primes(const Matrix& A, Budgets::Work patience, Context& context, const Direct& direct,
                                const Modular& modular, std::size_t few_parameters = 1) {
  const Field& field = A.ring().field();
  if (field.is_finite() && !field.is_prime_field()) return direct();
  if (!field.is_prime_field()) patience /= context.budgets.words_for_a_constant;
  if (auto found = patience > 0 ? context.try_within(patience, direct) : std::nullopt) return std::move(*found);
  if (field.is_prime_field()) return modular();
  const Coordinates coordinates(A.ring(), A.entries());
  if (!SplitPrime::are_frequent(coordinates)) return direct();
  if (patience == 0 || coordinates.parameter_count() <= few_parameters) return modular();
  return context.race(patience, direct, modular);
}

}  // namespace polymat
