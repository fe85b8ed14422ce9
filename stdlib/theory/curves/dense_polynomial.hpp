#pragma once

#include "coefficients/domain.hpp"

namespace polymat {

/// The coefficients of a polynomial in the last variable of its ring, from the constant one up.
template <DenseField K>
std::vector<typename K::Element> dense_coefficients(const K& field, const Polynomial& p) {
  std::vector<typename K::Element> coefficients(static_cast<std::size_t>(p.degree() + 1), field.zero());
  const auto terms = field.terms(p);
  for (std::size_t k = 0; k < terms.size(); ++k) coefficients[terms.monomial(k).back()] = terms.coefficients[k];
  return coefficients;
}

}  // namespace polymat
