#pragma once

#include "syntax/source.hpp"
#include "value/value.hpp"

namespace polymat {

/// Of a scalar of the ring, or of a number. Throws a ScriptError, which names a ring that would do, unless it is a
/// number whose root lies in the field.
Value square_root_in(const Ring& ring, const Value& scalar, Span place);

/// The same for the square of a rational number, and for a root that the ring declares. These need no choice of sign.
std::optional<Value> plain_square_root(const Ring& ring, const Value& scalar);

}  // namespace polymat
