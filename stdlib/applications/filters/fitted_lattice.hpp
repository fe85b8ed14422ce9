#pragma once

// Any vectors give a lattice that is exactly paraunitary. So one is fitted to a matrix in floating point, and then only
// its vectors are rounded.

#include "matrix/context.hpp"

namespace polymat {

/// For a square P over QQ, whose coefficients are within about `noise` of those of a paraunitary
/// matrix. The result is paraunitary, and as near as the fit has come. To refine P first is slower and more accurate.
std::optional<Matrix> fitted_paraunitary(const Matrix& P, double noise, bool refines, Context& context);

/// For P * P~ = c * I, with c within about `noise` of 1: P times a constant matrix near I that makes it paraunitary.
Matrix with_gain_one(const Matrix& P, double noise, Context& context);

}  // namespace polymat
