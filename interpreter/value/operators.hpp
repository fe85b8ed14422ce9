#pragma once

#include <optional>

#include "value/value.hpp"

namespace polymat {

/// Nothing if the kinds or shapes do not fit.
std::optional<Value> arithmetic(Operator operation, const Value& a, const Value& b);
std::optional<Value> raise(const Value& base, long exponent, Context& context);

/// Nothing if the two kinds cannot be compared.
std::optional<bool> holds(Comparison comparison, const Value& a, const Value& b, Context& context);
std::optional<bool> equal(const Value& a, const Value& b, Context& context);
std::optional<bool> contains(const Value& container, const Value& element, Context& context);

/// These take a matrix of either kind.
/// Whether it is proved to be one.
bool is_real_number(const Value& value, Context& context);
/// Of real numbers: negative if a is the smaller. Throws MathError if their digits do not show it.
std::optional<int> order_of(const Value& a, const Value& b, Context& context);

Value inverse(const Value& matrix, Context& context);
Value transpose(const Value& matrix);

}  // namespace polymat
