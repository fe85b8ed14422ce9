#pragma once

// A point that nearly solves some equations is moved to a solution nearby, by the method of Levenberg and Marquardt.
// The equations may be fewer than the unknowns, and dependent.

#include <functional>

#include "matrix/context.hpp"
#include "numeric/real.hpp"

namespace polymat {

struct Equations {
  std::function<Reals(const Reals& point)> values;
  /// One for each equation.
  std::function<std::vector<Reals>(const Reals& point)> gradients;
};

/// A step takes time in proportion to the square of this, times the unknowns.
constexpr std::size_t most_equations_to_solve = 320;

/// The best point that a bounded number of steps reaches. A solution is expected at about the distance `noise`.
Reals nearby_zero(Reals point, const Equations& equations, double noise, Context& context);

}  // namespace polymat
