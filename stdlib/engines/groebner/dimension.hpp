#pragma once

#include "base/integer.hpp"
#include "engines/groebner/monomials.hpp"
#include "matrix/context.hpp"

namespace polymat {

/// The Krull dimension of a free module modulo these monomials, and -1 if that is 0.
long dimension_of_cokernel(const std::vector<ModuleMonomial>& leads, std::size_t variables, std::size_t columns,
                           Context& context);

/// The degree of that cokernel: the lengths of its components of top dimension, added up. For dimension 0, it is the
/// number of monomials that are left.
Integer degree_of_cokernel(const std::vector<ModuleMonomial>& leads, std::size_t variables, std::size_t columns,
                           Context& context);

}  // namespace polymat
