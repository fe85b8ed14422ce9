#pragma once

// A call keeps no state, so a typed value goes out with its origin: a text that the caller sends back as it stands.

#include <string>

#include "value/value.hpp"

namespace polymat {

/// The value must be a Typed.
std::string origin_of(const Value& value);
/// The value again, converted if the ring is another.
Value from_origin(const std::string& origin, const Ring& ring, Context& context);

}  // namespace polymat
