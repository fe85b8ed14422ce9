#pragma once

#include <variant>

#include "matrix/context.hpp"
#include "numeric/approximate_number.hpp"

namespace polymat {

using Root = std::variant<Polynomial, ApproximateNumber>;

/// All the roots of a polynomial in one variable, with repeats, and in a Laurent ring without 0. Complex numbers come
/// first, by their real and then their imaginary parts, however close. Throws MathError for 0, and for a root that is
/// neither in the field nor a complex number. numeric/embedding.hpp says how a number field lies in C.
std::vector<Root> roots(const Polynomial& p, std::size_t digits, Context& context);

}  // namespace polymat
