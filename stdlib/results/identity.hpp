#pragma once

// What the matrices of a `yes` satisfy, as data. Inputs and parts go by the names that the claim gives them.

#include "results/result.hpp"

namespace polymat {

struct Identity {
  /// Two products, each from left to right. A list of matrices stands for its product, and no name at all for I.
  struct Equation {
    std::vector<std::string> left;
    std::vector<std::string> right;
  };

  std::vector<std::string> inputs;
  std::vector<Equation> equations = {};
  std::vector<std::string> unimodular = {};
  /// Whether the rest of the claim, such as that D is diagonal, is kept by every homomorphism of rings. That a factor
  /// is prime, or a kernel whole, is not.
  bool is_whole_claim = false;
  /// Whether the claim is on paraconjugates, which a map need not keep even where it only gives parameters values.
  bool conjugates = false;
};

Identity identity_of(const Question& question);

/// The input or the part of that name, or the matrices of a list.
std::vector<MatrixFraction> matrices_named(const std::string& name, const Question& question, const Outcome& outcome);

/// Multiplies it out. Notes as claims what keeps the matrices unimodular.
bool satisfies_identity(const Question& question, const Outcome& outcome, Context& context);

}  // namespace polymat
