#pragma once

// The coefficient domain of a field with one name: a parameter, or an algebraic integer. It does what Constants does,
// in dense polynomials over the integers.

#include <flint/fmpz_poly.h>

#include <optional>

#include "coefficients/domain.hpp"

namespace polymat {

class DenseConstants {
 public:
  class Element {
   public:
    Element() { fmpz_poly_init(&value_); }
    Element(const Element& other) : Element() { fmpz_poly_set(&value_, &other.value_); }
    Element(Element&& other) noexcept : value_(std::exchange(other.value_, {})) {}
    Element& operator=(Element other) noexcept {
      std::swap(value_, other.value_);
      return *this;
    }
    ~Element() {
      if (value_.coeffs != nullptr) fmpz_poly_clear(&value_);
    }

    fmpz_poly_struct* get() { return &value_; }
    const fmpz_poly_struct* get() const { return &value_; }

   private:
    fmpz_poly_struct value_{};
  };

  static bool serve(const Field& field);
  explicit DenseConstants(Ring ring);

  std::vector<TermList<Element>> split(const Polynomials& row) const;
  static Polynomial join(const Ring& ring, const TermList<Element>& terms);

  static bool is_zero(const Element& c) { return c.get()->length == 0; }
  static bool is_one(const Element& c) { return fmpz_poly_is_one(c.get()) != 0; }
  static Element zero() { return {}; }
  static std::size_t cost(const Element& c);
  static std::pair<Element, Element> cancel(const Element& lead, const Element& c);
  void multiply(Element& c, const Element& a) const;
  void subtract_product(Element& c, const Element& a, const Element& b) const;
  void rely_on(const Element& c, Context& context) const;
  void normalize(std::span<Element> coefficients, Context& context) const;

 private:
  void reduce(Element& c) const;
  void clear_name_from_lead(std::span<Element> coefficients) const;

  Ring ring_;
  /// Monic. There is none for a parameter.
  std::optional<Element> minimal_;
  mutable Element product_;
};

}  // namespace polymat
