#pragma once

#include <cstdint>

namespace polymat {

/// How much work each bounded attempt may take, in about one word operation on one term. Work is counted and not timed,
/// so every machine gives up at the same point. No budget bears on whether an answer is right.
struct Budgets {
  using Work = std::uint64_t;

  static constexpr Work unbounded = Work{1} << 62U;

  /// The scale from which methods take their shares. A glance takes about a millisecond.
  Work blink = 30'000;
  Work glimpse = 60'000;
  Work glance = 300'000;
  Work brief = 2'000'000;
  Work turn = 5'000'000;
  Work search = 30'000'000;
  Work long_search = 100'000'000;

  // Before Buchberger's algorithm yields to F4.
  Work small_groebner_basis = 100'000;
  Work membership = 2'000'000;
  /// For what a user asks. Generic input is best left to F4 at once.
  Work syzygies_of_input = 15'000;
  /// For what other algorithms ask. Those kernels are often free, and Buchberger's algorithm can then stop early.
  Work syzygies_of_intermediate = 5'000'000;
  /// Added to either of those, times the square of the number of terms.
  Work syzygies_per_pair_of_terms = 4;

  /// With parameters or algebraic numbers a unit of work takes about this many times as long. Where primes are the
  /// alternative, the budget for the field's own arithmetic is that much smaller.
  Work words_for_a_constant = 16;
  /// In one variable, before the reduction in that arithmetic yields to primes and points.
  Work small_reduction = 300'000;

  /// The first turns of Buchberger's algorithm with cofactors and of F4, and those of the two ways to a forced factor.
  Work first_turn_of_lift = 2'000'000;
  Work first_turn_of_factor = 500'000;

  /// The first turn of each way to run Euclid's algorithm near a point.
  Work first_turn_of_patch = 100'000;

  /// To prove that Cramer's rule gives all syzygies.
  Work cramer_proof = 60'000'000;

  // To drop redundant rows.
  Work redundancy_glance = 30'000;
  Work redundancy_among_few_terms = 5'000'000;
  Work redundancy_by_relations = 20'000'000;
  /// Before an unbounded search turns from membership to relations, and from those to a prime.
  Work redundancy_by_membership = 300'000;
  Work redundancy_without_a_prime = 50'000;

  // To make a matrix or a result smaller.
  Work second_order_of_unmixing = 50'000'000;
  Work column_reduction = 2'000'000;
  /// For a free basis that shortens a resolution, where a larger module would do too.
  Work completion_before_padding = 2'000'000;
  /// For elimination before other methods get their turn: more if unmixing has made the matrix much lighter.
  Work completion_glance = 300'000;
  Work completion_of_mixed_matrix = 50'000'000;
  /// The same for a state-space model, which the staircase is sure to serve.
  Work unmixing_of_model = 60'000;
  /// For a method that might beat a completion in hand.
  Work rival_completion = 20'000'000;
  Work smaller_completion = 20'000'000;
  Work smaller_factor = 5'000'000;

  // Before a verdict is `unknown`.
  Work factor_obstruction = 50'000'000;
  Work factor_search = 100'000'000;
  Work unimodular_combination = 3'000'000;
  /// At each case of a search for constants, for a Gröbner basis before it guesses.
  Work unknown_constants = 300'000;
  /// For a search where another method is still to come, for one of several steps, and for the maps of low degree where
  /// they are the last hope.
  Work first_turn_of_search = 5'000'000;
  Work step_of_search = 30'000'000;
  Work low_degree_maps = 40'000'000;
  /// For each test that might tell two matrices apart.
  Work invariant = 100'000'000;
  Work diagonal_candidate = 200'000'000;
  Work pair_search = 100'000'000;
  Work ladder = 100'000'000;

  // For what helps to check a `no`.
  Work common_zero = 300'000;
  Work lattice_as_evidence = 20'000'000;
};

}  // namespace polymat
