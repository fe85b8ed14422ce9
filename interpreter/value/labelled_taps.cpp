#include "value/labelled_taps.hpp"

#include "base/errors.hpp"
#include "ring/terms.hpp"

namespace polymat {
namespace {

/// The coefficient 1 is left to plain monomials.
constexpr long first_tap_label = 2;

/// Those of its first approximate part.
std::optional<std::size_t> digits_within(const Value& value, const Ring& ring, Context& context) {
  if (value.typed<ApproximateScalar>() != nullptr)
    return approximate_terms(value, ring, 1, context).begin()->second.digits();
  for (std::size_t k = 0; (value.is<List>() || value.is_approximate()) && k < value.size(); ++k) {
    if (const auto digits = digits_within(value.part(k), ring, context)) return digits;
  }
  return std::nullopt;
}

}  // namespace

std::optional<LabelledTaps> LabelledTaps::of(const Value& value, const Ring& ring, Context& context) {
  const auto digits = digits_within(value, ring, context);
  if (!digits) return std::nullopt;
  if (ring.field().is_finite()) throw MathError("a finite field has no approximate numbers");
  LabelledTaps taps(ring);
  taps.stand_in_ = taps.labelled(value, *digits, context);
  return taps;
}

Value LabelledTaps::labelled(const Value& value, std::size_t digits, Context& context) {
  if (value.is<List>() || value.any_shape()) {
    List parts;
    for (std::size_t k = 0; k < value.size(); ++k) parts.push_back(labelled(value.part(k), digits, context));
    return value.is<List>() ? parts : matrix_of(ring_, *value.any_shape(), parts);
  }
  if (!value.is_any_scalar()) return value;
  std::vector<LaurentTerm> terms;
  for (const auto& [exponents, tap] : approximate_terms(value, ring_, digits, context)) {
    terms.push_back({exponents, Polynomial(ring_, first_tap_label + std::ssize(taps_))});
    taps_.push_back(tap);
  }
  return sum_of_terms(ring_, terms);
}

void LabelledTaps::conjugate() {
  for (ApproximateNumber& tap : taps_) tap = tap.conjugate();
}

Value LabelledTaps::restored(const Value& image) const {
  return map_entries(image, ring_, [&](const Value& scalar) {
    ApproximateTerms terms;
    for (const auto& [exponents, label] : laurent_terms(as_polynomial(scalar, ring_))) {
      if (label.is_one()) return scalar;
      terms.emplace(exponents, taps_.at(static_cast<std::size_t>(std::stol(label.to_string()) - first_tap_label)));
    }
    return value_of(terms, ring_);
  });
}

}  // namespace polymat
