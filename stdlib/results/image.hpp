#pragma once

// A verdict is about its inputs in their ring. It says nothing of their images, unless that is proved.

#include "results/result.hpp"

namespace polymat {

using Ask = Result (*)(const Question& question, Context& context);

/// A homomorphism to the fractions of a ring.
struct RingMap {
  /// In lowest terms. It throws MathError where a denominator goes to 0.
  std::function<MatrixFraction(const MatrixFraction&)> image;
  /// Whether it only gives values to parameters, or adds variables. An answer whose conditions are met then holds
  /// whole.
  bool is_specialization = false;
};

/// The answer to the same question on the images of the inputs. A `yes` keeps the images of its matrices where they
/// still prove it. Everything else is decided anew.
Result image_of(const Result& result, const RingMap& map, Ask ask, Context& context);

}  // namespace polymat
