#pragma once

#include "theory/equivalence/equivalence.hpp"
#include "theory/equivalence/pieces.hpp"

namespace polymat {

/// Two matrices of one shape, as diag(I, core, 0) with cores of one shape. The matrices are equivalent if the cores
/// are.
class CorePair {
 public:
  CorePair(const Matrix& A, const Matrix& B) : B_(B), first_(A), second_(B), first_core_(A), second_core_(B) {}

  const Matrix& first() const { return first_core_; }
  const Matrix& second() const { return second_core_; }
  bool is_small() const { return have_maps_in_reach(first_core_, second_core_); }
  /// Before any zeros are taken out.
  std::pair<because::Core, because::Core> as_evidence(Context& context) const;

  /// Each is true if it has changed the cores.
  bool take_out_units(Context& context);
  bool take_out_zeros(Context& context);

  std::optional<Equivalence> by_pieces(FindCorrespondence find, Context& context) const;
  std::optional<Equivalence> by_grading(Context& context) const;
  std::optional<Equivalence> by_low_degree(Budgets::Work budget, Context& context) const;
  /// From first() = U * second() * V.
  Equivalence from_cores(const Matrix& U, const Matrix& V, const because::Reason& reason, Context& context) const;

 private:
  bool read_cores(std::size_t zero_rows, std::size_t zero_cols);
  Equivalence from_maps(const Matrix& forth, const Matrix& back, const because::Reason& reason, Context& context) const;

  Matrix B_;
  Transformed first_;
  Transformed second_;
  std::size_t units_ = 0;
  Matrix first_core_;
  Matrix second_core_;
};

}  // namespace polymat
