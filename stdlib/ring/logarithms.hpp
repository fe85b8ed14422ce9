#pragma once

// A small GF(p^k) by Zech's logarithms: an element is a power of one generator, and a sum is looked up.

#include <flint/fq_nmod.h>

#include <cstdint>
#include <vector>

namespace polymat {

class Logarithms {
 public:
  /// g^n is n + 1, and 0 is 0.
  using Element = std::uint32_t;
  static constexpr double most_elements = 1 << 16;

  explicit Logarithms(const fq_nmod_ctx_struct* field);

  /// The digits of a code, to the base p, are the coefficients of the powers of the field's root.
  Element from_code(std::uint64_t code) const { return elements_[code]; }
  std::uint32_t code(Element c) const { return codes_[c]; }

  /// How many elements are not 0.
  Element units() const { return units_; }
  Element product(Element a, Element b) const { return a == 0 || b == 0 ? 0 : wrapped(a + b - 1); }
  Element inverse(Element c) const { return wrapped(units_ + 2 - c); }
  Element negated(Element c) const { return product(c, minus_one_); }
  Element sum(Element a, Element b) const {
    return a == 0 || b == 0 ? a + b : product(a, successors_[wrapped(units_ + 1 + b - a)]);
  }

 private:
  Element wrapped(Element c) const { return c > units_ ? c - units_ : c; }

  Element units_;
  Element minus_one_;
  std::vector<Element> elements_;
  std::vector<std::uint32_t> codes_;
  /// 1 + c.
  std::vector<Element> successors_;
};

}  // namespace polymat
