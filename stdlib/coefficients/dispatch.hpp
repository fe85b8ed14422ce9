#pragma once

#include "coefficients/constants.hpp"
#include "coefficients/dense_constants.hpp"
#include "coefficients/finite_fields.hpp"
#include "coefficients/rationals.hpp"

namespace polymat {

template <Domain First, Domain... Others, class Use>
auto with_first_of(const Ring& ring, const Use& use) {
  if constexpr (sizeof...(Others) == 0) {
    return use(First(ring));
  } else if constexpr (std::invocable<Use, First>) {
    return First::serve(ring.field()) ? use(First(ring)) : with_first_of<Others...>(ring, use);
  } else {
    return with_first_of<Others...>(ring, use);
  }
}

/// Calls `use` with the quickest domain that serves the field and that `use` takes, which it says by a concept:
///
///     with_domain(ring, [&](const Dividing auto& field) { ... })
template <class Use>
auto with_domain(const Ring& ring, const Use& use) {
  return with_first_of<Residues, Powers, Integers, Rationals, DenseConstants, Constants>(ring, use);
}

}  // namespace polymat
