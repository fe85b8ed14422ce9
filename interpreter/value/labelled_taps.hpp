#pragma once

// A function that only moves coefficients about needs no second form for approximate values. It is run on exact
// stand-ins, in which each coefficient is replaced by its number in a list.

#include "value/approximate.hpp"

namespace polymat {

class LabelledTaps {
 public:
  /// Of a scalar, a matrix or a list of those. Nothing if all of it is exact.
  static std::optional<LabelledTaps> of(const Value& value, const Ring& ring, Context& context);

  const Value& stand_in() const { return stand_in_; }
  void conjugate();
  /// What the function gave for the stand-in, with the coefficients back. Monomials that it made itself stay exact.
  Value restored(const Value& image) const;

 private:
  explicit LabelledTaps(Ring ring) : ring_(std::move(ring)) {}
  Value labelled(const Value& value, std::size_t digits, Context& context);

  Ring ring_;
  Value stand_in_;
  std::vector<ApproximateNumber> taps_;
};

}  // namespace polymat
