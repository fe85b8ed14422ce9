#pragma once

// A set of values of the parameters on which some polynomials vanish. It is solved one prime at a time: a parameter of
// degree 1 becomes a fraction in the others, and a parameter that stands alone becomes an algebraic number. What holds
// over the field that is left holds at the general point of the set.

#include "ring/horner.hpp"

namespace polymat {

/// Its polynomials lie in `space`, whose variables are the parameters.
class Locus {
 public:
  /// All values of the field's parameters.
  explicit Locus(const Field& field);

  const Ring& space() const { return space_; }
  const Polynomials& zero() const { return zero_; }
  /// The denominators of its solution, unless they cannot vanish where `zero` does.
  const Polynomials& nonzero() const { return nonzero_; }

  /// If not, only the members above and `where_zero` have a meaning.
  bool is_solved() const { return is_solved_; }
  /// To be made one after the other, before the move to its field.
  const std::vector<Replacement>& replacements() const { return replacements_; }
  /// It keeps the parameters that were replaced.
  const Field& field() const { return field_; }

  /// Whether p vanishes on all of it.
  bool lies_in(const Polynomial& p) const { return image_of(p).is_zero(); }
  /// The primes on which such a p vanishes here, where it is not everywhere.
  Polynomials primes_of(const Polynomial& p) const;
  /// Loci that together hold the points of this one at which p vanishes.
  std::vector<Locus> where_zero(const Polynomial& p) const;

 private:
  /// The numerator, in the parameters that its field has left.
  Polynomial image_of(Polynomial p) const;
  Polynomial in_space(const Polynomial& image) const;
  std::vector<Locus> on_prime(const Polynomial& prime) const;
  bool adjoin_root(const Polynomial& image);

  Ring space_;
  Field field_;
  Polynomials zero_;
  Polynomials nonzero_;
  Polynomials denominators_;
  std::vector<Replacement> replacements_;
  bool is_solved_ = true;
};

}  // namespace polymat
