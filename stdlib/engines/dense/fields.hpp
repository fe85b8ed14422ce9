#pragma once

// The coefficients that the dense algorithms work with. Each field counts its own work.

#include <flint/nmod.h>
#include <flint/ulong_extras.h>

#include <span>

#include "matrix/context.hpp"
#include "ring/coefficients.hpp"

namespace polymat::dense {

/// GF(p).
class WordField {
 public:
  using Element = std::uint64_t;

  WordField(std::uint64_t prime, Context& context) : context_(context) { nmod_init(&modulus_, prime); }

  std::uint64_t prime() const { return modulus_.n; }
  static Element zero() { return 0; }
  static Element one() { return 1; }
  static bool is_zero(Element c) { return c == 0; }
  Element negated(Element c) const { return nmod_neg(c, modulus_); }
  Element product(Element a, Element b) const { return nmod_mul(a, b, modulus_); }
  static void rely_on(Element /*nonzero*/) {}
  Element inverse(Element c) const { return c == 1 ? c : n_invmod(c, modulus_.n); }

  /// target += c * source, entry by entry.
  void add_multiple(Element* target, Element c, std::span<const Element> source) const {
    context_.spend(source.size() / 4 + 1);
    const Element p = modulus_.n;
    if (p >> 63U != 0) {
      for (const Element entry : source) *target = nmod_add(*target, product(c, entry), modulus_), ++target;
      return;
    }
    const Element scaled = n_mulmod_precomp_shoup(c, p);
    for (const Element entry : source) {
      const Element total = *target + n_mulmod_shoup(c, entry, scaled, p);
      *target++ = std::min(total, total - p);
    }
  }

 private:
  nmod_t modulus_{};
  Context& context_;
};

/// A small GF(p^k).
class TableField {
 public:
  using Element = Logarithms::Element;

  TableField(const Ring& ring, Context& context) : domain_(ring), context_(context) {}

  static Element zero() { return 0; }
  static Element one() { return 1; }
  static bool is_zero(Element c) { return c == 0; }
  Element negated(Element c) const { return domain_.table().negated(c); }
  Element product(Element a, Element b) const { return domain_.table().product(a, b); }
  static void rely_on(Element /*nonzero*/) {}
  Element inverse(Element c) const { return domain_.table().inverse(c); }

  void add_multiple(Element* target, Element c, std::span<const Element> source) const {
    context_.spend(source.size() / 2 + 1);
    for (const Element entry : source) *target = domain_.table().sum(*target, product(c, entry)), ++target;
  }

 private:
  Powers domain_;
  Context& context_;
};

/// The field of any ring, as its constant polynomials. With parameters, whatever is inverted or relied on is assumed
/// not to be 0.
class ExactField {
 public:
  using Element = Polynomial;

  ExactField(const Ring& ring, Context& context) : zero_(ring), one_(ring, 1), context_(context) {}

  Element zero() const { return zero_; }
  Element one() const { return one_; }
  static bool is_zero(const Element& c) { return c.is_zero(); }
  static Element negated(const Element& c) { return -c; }
  static Element product(const Element& a, const Element& b) { return a * b; }
  void rely_on(const Element& nonzero) const { context_.assume_nonzero(nonzero); }
  Element inverse(const Element& c) const {
    rely_on(c);
    return one_ / c;
  }

  void add_multiple(Element* target, const Element& c, std::span<const Element> source) const {
    for (const Element& entry : source) {
      if (!entry.is_zero()) {
        context_.spend(Constants::cost(c) * Constants::cost(entry) + Constants::cost(*target));
        *target = *target + c * entry;
      }
      ++target;
    }
  }

 private:
  Polynomial zero_;
  Polynomial one_;
  Context& context_;
};

}  // namespace polymat::dense
