#pragma once

// Functions of scalars, applied throughout a value. They differ in what becomes of a verdict or a factorization.

#include <functional>
#include <map>

#include "value/value.hpp"

namespace polymat {

class Locus;

/// Its results must lie in the ring that is given with it.
using ScalarMap = std::function<Value(const Value&)>;

/// The same value in a ring that holds its own, with variables matched by name.
Value transfer(const Value& value, const Ring& ring);
/// The same value, with nothing in it that prints factored.
Value expanded(const Value& value, const Ring& ring);

/// For a linear function that is no homomorphism, such as a derivative. Factors stand for their product. Throws
/// MathError for a result.
Value map_entries(const Value& value, const Ring& ring, const ScalarMap& function);

/// Notes that no denominator in it is 0.
void assume_defined(const Value& value, Context& context);

/// These three are homomorphisms. A result becomes the answer for the images of its inputs, and factors become those of
/// the image.
Value converted(const Value& value, const Ring& ring, Context& context);
/// Each replacement is a place in Ring::names, and the scalar for it.
Value substituted(const Value& value, const Ring& ring, const std::map<std::size_t, Value>& replacements,
                  Context& context);
/// The same for a scalar, where some replacements are matrices. Throws MathError unless those commute, and the
/// denominator is nonsingular at them.
Value at_matrices(const Fraction& f, const std::map<std::size_t, Value>& replacements, Context& context);
/// At the general point of a locus. A value over a field with other names stays as it is.
Value on_locus(Value value, const Locus& locus, Context& context);

}  // namespace polymat
