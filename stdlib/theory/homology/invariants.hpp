#pragma once

// What tells two cokernels apart. Each test gives a `no`, or nothing.

#include <optional>

#include "algebra/finding.hpp"
#include "matrix/operations.hpp"

namespace polymat {

/// A matrix, and a smaller one with the same cokernel.
class Presentation {
 public:
  Presentation(const Matrix& A, Context& context);

  const Matrix& given() const { return given_; }
  /// With no unit in sight, and no zero row.
  const Matrix& core() const { return core_; }
  /// The isomorphisms between the two cokernels.
  const Matrix& to_core() const { return to_core_; }
  const Matrix& from_core() const { return from_core_; }

 private:
  Matrix given_;
  Matrix core_;
  Matrix to_core_;
  Matrix from_core_;
};

std::optional<Finding> refuted_by_fitting_ideal(const Matrix& A, const Matrix& B, std::size_t j, Context& context);
std::optional<Finding> refuted_by_fitting_ideals(const Presentation& A, const Presentation& B, Context& context);
std::optional<Finding> refuted_by_grading(const Presentation& A, const Presentation& B, Context& context);
/// By the annihilators of the Ext^i.
std::optional<Finding> refuted_by_ext(const Presentation& A, const Presentation& B, Context& context);
/// If all homomorphisms together are not onto, in one direction.
std::optional<Finding> refuted_by_images(const Presentation& A, const Presentation& B, Context& context);

}  // namespace polymat
