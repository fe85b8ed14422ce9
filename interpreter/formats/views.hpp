#pragma once

// A value as it prints, but with each scalar in another form.

#include "ring/printing.hpp"
#include "value/value.hpp"

namespace polymat {

/// With `digits`, each coefficient has that many significant ones, and each denominator is monic. That throws MathError
/// over a finite field. Without them, the scalar is factored.
std::string scalar_in_view(const Value& scalar, std::optional<std::size_t> digits, const Notation& notation,
                           Context& context);

/// A text, which remembers the view.
Value viewed(View view, Context& context);

}  // namespace polymat
