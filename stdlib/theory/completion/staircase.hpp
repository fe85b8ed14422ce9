#pragma once

// [s * I - A, -B] over k[d][s] is ZLP exactly if a unimodular matrix V over k[d] can be built a column at a time, as
// follows. The candidates are the columns of B at first. One that keeps V right prime joins V, and A times it becomes a
// candidate. If none does, the candidates are mixed. docs/completion.md has the proof.

#include <variant>

#include "theory/completion/realization.hpp"

namespace polymat {

class Staircase {
 public:
  /// Decides. That needs no Bezout identity for most systems, and costs far less than the completion.
  Staircase(Realization system, Context& context);

  /// If so, the system is ZLP. With only one variable besides s, the converse holds too.
  bool reaches_the_top() const { return reaches_the_top_; }
  /// Of the matrix F that was realized, once the top is reached.
  Unimodular completion(const Matrix& F, Context& context) const;

 private:
  /// The place of the candidate that joined V, or the Q by which the candidates G became G * Q.
  using Move = std::variant<std::size_t, Unimodular>;

  bool take_a_candidate(Context& context);
  bool mix_candidates(Context& context);
  Matrix flat_outputs(Matrix on_candidates, const Matrix& V_inverse, Context& context) const;

  Realization system_;
  /// All columns but the last.
  Matrix V_;
  Matrix candidates_;
  /// The candidates that may yet join V, longest waiting first.
  Indices hopeful_;
  std::vector<Move> moves_;
  bool reaches_the_top_ = false;
};

}  // namespace polymat
