#pragma once

// Words with mathematics in them. A sentence keeps its polynomials, so that it can be typeset as well as printed.

#include <initializer_list>
#include <string>
#include <vector>

#include "ring/polynomial.hpp"

namespace polymat {

class Sentence {
 public:
  struct Piece {
    /// Symbols are a formula that is part of the wording, such as "F = G*F1".
    enum class Kind { words, symbols, expanded, factored, ideal, field };

    Kind kind;
    /// As it prints, which may be cut short.
    std::string text;
    /// For a field, any polynomial over it.
    Polynomials values = {};
  };

  Sentence() = default;
  // NOLINTBEGIN(google-explicit-constructor): wording is written as plain strings.
  /// Symbols stand between dollar signs, which are not printed.
  Sentence(const char* wording);
  Sentence(const std::string& wording);
  // NOLINTEND(google-explicit-constructor)
  explicit Sentence(std::size_t number);
  explicit Sentence(Piece piece);
  /// Each {} in the wording takes the next part, and {0} takes the first.
  Sentence(std::string_view wording, std::initializer_list<Sentence> parts);

  const std::vector<Piece>& pieces() const { return pieces_; }
  std::string text() const;

  Sentence& operator+=(const Sentence& more);

 private:
  void add(Piece piece);

  std::vector<Piece> pieces_;
};

Sentence operator+(Sentence first, const Sentence& second);
Sentence joined(const std::vector<Sentence>& parts, const char* separator);

/// As in phrase("$F$ has rank {} modulo {}", r, as_product(h)).
template <class... Parts>
Sentence phrase(std::string_view wording, const Parts&... parts) {
  return {wording, {Sentence(parts)...}};
}

Sentence as_sum(const Polynomial& p);
Sentence as_product(const Polynomial& p);
Sentence as_ideal(const Polynomials& generators);
Sentence field_of(const Ring& ring);

}  // namespace polymat
