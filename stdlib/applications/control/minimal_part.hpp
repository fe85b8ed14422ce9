#pragma once

// Kalman's reduction, for models whose states may belong to different variables. Only states of one variable are mixed.

#include "applications/control/state_space.hpp"

namespace polymat {

/// D + C * Z * (I - A * Z)^-1 * B, where Z is the diagonal of the variables.
struct RoesserModel {
  StateSpace matrices;
  /// Of each state, by its place in the ring.
  Indices variables;
};

/// The same transfer matrix, without the states that no input reaches or no output sees. A model that has none stays
/// as it is. It notes only that its result is defined.
RoesserModel without_hidden_states(const RoesserModel& model, Context& context);

/// The controllable and observable part.
StateSpace minimal_part(const StateSpace& model, Context& context);

/// The zero polynomial of the transfer matrix, in a ring of its own.
Polynomial zero_polynomial(const StateSpace& model, Context& context);

/// The model of the transposed transfer matrix.
StateSpace dual_model(const StateSpace& model);

}  // namespace polymat
