#pragma once

#include "value/value.hpp"

namespace polymat {

/// The magnitudes on the unit circle or the torus, as SVG, of a filter or a list of them. They may be approximate. A
/// matrix filter shows the norm of each row. Throws MathError for anything else, and for more than two variables.
std::string response_plot(const Value& filters, const Ring& ring, bool is_in_decibels, Context& context);

}  // namespace polymat
