#pragma once

// What the stages of reading one text share.

#include <deque>
#include <map>
#include <set>

#include "import/dialect.hpp"
#include "import/pieces.hpp"
#include "value/workspace.hpp"

namespace polymat {

/// A polynomial that the text takes for zero, such as a minimal polynomial.
struct Relation {
  Span span;
  PieceRange polynomial;
};

/// What the text says of its names and its coefficients, over all the rings that it makes.
struct Declarations {
  /// The number of each ZZ/7 or GF(7).
  std::vector<Piece> moduli;
  /// The number of each field that is named by its size alone, as in prose.
  std::vector<Piece> sizes;
  std::vector<Relation> relations;
  /// Symbols, variables and parameters.
  std::vector<std::string> names;
  /// Those of the names that lie in the coefficients.
  std::set<std::string> parameters;
  /// Those that lie in a ring over the integers, and those that have inverses beside other variables or as powers.
  std::set<std::string> integer_variables;
  std::set<std::string> units;
  /// With the names of their generators.
  std::map<std::string, std::vector<std::string>> rings;
  /// Names that hold a value which was not read.
  std::set<std::string> assigned;
  /// Names that stand for a symbol of another name, as after a = Symbol('x').
  std::map<std::string, std::string> aliases;
  /// Of the last ring.
  bool is_over_integers = false;
  bool has_fractions = false;
  bool has_negative_powers = false;

  bool has_name(const std::string& name) const { return is_in(name, names); }
};

struct Reading {
  const Source& source;
  Workspace& workspace;
  Context& context;
  Format format;
  /// If the format is a guess, what would mean something else in a format that looks alike is refused.
  bool is_guess = false;
  Declarations declared = {};
  std::deque<Pieces> store = {};

  const Dialect& dialect() const { return dialect_of(format); }
  bool has(Feature feature) const { return dialect().has(feature); }
  /// Whether the text or the script's ring says that the name is a symbol.
  bool declares(const std::string& name) const {
    return declared.has_name(name) || (workspace.ring_is_declared() && workspace.ring().find_name(name));
  }
  /// Keeps the pieces alive, and gives all but the one that ends them.
  PieceRange keep(Pieces pieces) {
    const PieceRange all = store.emplace_back(std::move(pieces));
    return all.first(all.size() - 1);
  }
};

}  // namespace polymat
