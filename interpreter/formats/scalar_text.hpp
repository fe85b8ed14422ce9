#pragma once

// Polynomials and rational functions as text. A quotient has no common factor, and no fraction above or below.

#include "ring/printing.hpp"
#include "value/value.hpp"

namespace polymat {

/// Expanded.
std::string scalar_text(const Value& scalar, const Notation& notation = own_notation,
                        Brackets brackets = Brackets::where_needed);
/// The quotient of two products. Their units are factored too, if they hold parameters.
std::string factored_text(const Factored& above, const Factored& below, const Notation& notation = own_notation);

/// Puts the text in brackets if it has one of the operators outside all brackets.
std::string bracketed(const std::string& text, std::string_view operators);

/// For a value that prints factored. A polynomial in the parameters alone is factored in those.
std::string text_in_factors(const Polynomial& p, const Notation& notation);

/// The ring in which the parameters are the only variables.
Ring ring_of_parameters(const Ring& ring);

}  // namespace polymat
