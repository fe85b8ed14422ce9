#pragma once

// Polynomials and rational functions as other systems write them.

#include <set>

#include "formats/format.hpp"
#include "ring/printing.hpp"
#include "value/value.hpp"

namespace polymat {

inline bool is_python(Format format) {
  return format == Format::sympy || format == Format::sage || format == Format::numpy;
}

/// How a system spells the parts of a formula. The ring may be null for a number, and in LaTeX.
class ForeignNotation : public Notation {
 public:
  ForeignNotation(Format format, const Ring* ring) : format_(format), ring_(ring) {}

  std::string number(std::string rational) const override;
  std::string name(const std::string& ours) const override;
  std::string imaginary_unit() const override;
  std::string exponent(const std::string& integer) const override;
  char times() const override { return format_ == Format::latex ? ' ' : '*'; }
  std::string quotient(const std::string& above, const std::string& below) const override;
  std::string bracket(const std::string& inside) const override;
  std::string sum(std::size_t count, const Term& term) const override;

 private:
  std::string natural(const std::string& digits) const;

  Format format_;
  const Ring* ring_;
};

/// Throws MathError for what the format cannot hold, or would misread.
std::string exported_scalar(const Value& scalar, Format format);
/// Of one of the ring's names. It throws in the same way.
std::string exported_name(const std::string& name, Format format, const Ring& ring);

std::string latex_name(const std::string& spelled);
std::string latex_ideal(const std::vector<std::string>& generators);
/// For math mode. Whatever the text holds stays text, in LaTeX and in the browsers' imitations of it.
std::string latex_prose(const std::string& text);

// In reserved.cpp: names that another system does not leave to its user.

bool is_reserved(const std::string& name, Format format);
/// Whether the system would not take the name for the ring's variable.
bool is_no_variable(const std::string& name, Format format, const Ring& ring);

/// ASCII letters, digits and underscores, with a letter first, so that no system takes the text for code.
std::string as_identifier(std::string text);

/// The wanted name for a matrix, or a longer one if the system, the ring or `taken` has it. The ring may be null.
std::string free_name(const std::string& wanted, Format format, const Ring* ring,
                      const std::set<std::string>& taken = {});

}  // namespace polymat
