#pragma once

// Calculus on rational functions, by GiNaC. Results come back in the core's form, so GiNaC's term order never shows.

#include "value/value.hpp"

namespace polymat {

/// By a variable or a parameter, given by its place in Ring::names.
Value differentiate(const Fraction& f, std::size_t variable);

/// The terms of the Laurent series of f in (variable - point) whose exponents are below `order`.
Value series(const Fraction& f, std::size_t variable, const Polynomial& point, long order, Context& context);

}  // namespace polymat
