#pragma once

// Rings and values as JSON trees, so that no caller has to write or parse an expression.
//
// A scalar comes in as a tree: "3/4", the place of a name in the ring, ["+", ...], ["*", ...], ["^", base, 2] or
// ["sqrt", "2"]. It goes out as a number "3/4", or as {"terms": TERMS, "over": TERMS}, where a term is its coefficient
// and then the place and exponent of each name in it. Any other value is an object whose "kind" says what it holds.

#include "formats/json_tree.hpp"
#include "value/value.hpp"

namespace polymat {

/// Of the names of a ring. See plain_name.
enum class Spelling { as_given, plain };

/// These two throw the errors of the language for what has no meaning, and others for data of the wrong form.
Ring ring_from_data(const Json& data, Spelling spelling, Context& context);
Value value_from_data(const Json& data, const Ring& ring, Context& context);

/// Its polynomials must lie in the ring.
Json as_data(const Value& value, const Ring& ring);

}  // namespace polymat
