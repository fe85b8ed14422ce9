#pragma once

// If the top form of a prime is irreducible for some positive weights, then degrees add modulo that prime. An ideal is
// then principal exactly if its element of least degree generates it.

#include "theory/curves/principal.hpp"

namespace polymat {

/// A refutation modulo any of the primes, or a generator if there is just one. The ring needs degrees.
std::optional<Principality> principality_by_least_degree(const IdealModulo& ideal, Context& context);

}  // namespace polymat
