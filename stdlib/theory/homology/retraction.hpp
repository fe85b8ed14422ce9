#pragma once

// X is a summand of A exactly if some map from X to A and some map back compose to the identity. Between matrices of
// one shape that is an equivalence, and for X = [1] it is a unit pivot. Among maps of bounded degree the condition is
// bilinear. Whatever has mixed a matrix, elementary or not, is undone by maps of its own degree.

#include "theory/homology/maps.hpp"

namespace polymat {

/// forth * back is the identity.
struct Retraction {
  /// Which of the candidates it is for.
  std::size_t summand;
  Matrix forth;
  Matrix back;
};

/// Goes up by degree, for all the candidates at once, until its budget is spent.
std::optional<Retraction> find_summand(const std::vector<Matrix>& candidates, const Matrix& A, Between between,
                                       Budgets::Work budget, Context& context);

}  // namespace polymat
