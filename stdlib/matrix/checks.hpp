#pragma once

// The checks of an answer. An identity is checked exactly, and again modulo a prime at a point (ring/point_image.hpp),
// since the exact product may be the very routine that made the answer. Each `check_` throws CheckFailed, or
// notes that the identity holds where its factors are defined.

#include "matrix/operations.hpp"

namespace polymat {

/// From left to right.
using MatrixProduct = std::initializer_list<std::reference_wrapper<const Matrix>>;

/// Both sides are applied to one column, so this takes time in proportion to the terms.
bool agree_at_a_point(MatrixProduct factors, const Matrix& product);
/// The same for elementary matrices, from left to right, times a diagonal one.
bool agree_at_a_point(const std::vector<AddMultiple>& steps, const Polynomials& diagonal, const Matrix& product);

/// Both checks, for two factors or more.
bool is_product(MatrixProduct factors, const Matrix& product);
void check_product(MatrixProduct factors, const Matrix& product, const char* claim, Context& context);
/// For matrices that may be large: the work is counted, and shared among threads.
void check_inverse(const Unimodular& U, Context& context);

}  // namespace polymat
