#pragma once

// If the rows of F are dependent, F1 does not fix G: syzygies of F1 can be added to its rows, and change its
// determinant.

#include "theory/factorization/factorization.hpp"

namespace polymat {

/// Takes F1 from the simplest rows that d takes into the module of F, and solves det G = d among the G of low degree.
/// The ring needs degrees, and the search a budget.
std::optional<LeftFactor> factor_by_cofactor(const Matrix& F, const Polynomial& d, Context& context);

/// The same with F and d homogenized. Zeros at infinity then count too, and keep the degrees of G and F1 low.
std::optional<LeftFactor> factor_by_cofactor_of_forms(const Matrix& F, const Polynomial& d, Context& context);

}  // namespace polymat
