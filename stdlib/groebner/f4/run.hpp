#pragma once

// F4 modulo one prime, with a trace that other primes can replay.

#include "base/integer.hpp"
#include "groebner/f4/planner.hpp"
#include "groebner/sparse_row.hpp"

namespace polymat::f4 {

using IntegerRow = SparseRow<Integer>;

/// Only a run that is to be lifted to QQ needs its trace.
enum class Trace { dropped, kept };

class Run {
 public:
  struct Found {
    Source source;
    /// The source of the row that it came from.
    Source origin;
    /// Whether it is a syzygy that is no combination of those found before.
    bool is_new_syzygy;
  };

  /// The generators are the first sources. None may be 0, and they must outlive the run.
  Run(Setting setting, const std::vector<IntegerRow>& generators, std::uint64_t prime, Trace trace);

  const Planner& planner() const { return planner_; }
  const std::vector<IntegerRow>& generators() const { return generators_; }
  std::uint64_t prime() const { return prime_; }
  const Coefficients<std::uint64_t>& coefficients() const { return coefficients_; }
  /// The matrices, with only the rows that did not reduce to 0.
  const std::vector<MacaulayMatrix>& trace() const { return trace_; }

  /// Works through the next degree, and returns the new elements.
  std::vector<Found> advance(Context& context);
  void finish(Context& context);
  /// The reduced basis, largest lead first. It ends the run.
  std::vector<Source> reduced_basis(Context& context);
  /// Drops the matrices that none of these sources depends on.
  void prune_trace(const std::vector<Source>& wanted);

  /// The coefficients modulo another prime. Nothing if the trace does not fit: one of the two primes is unlucky.
  std::optional<Coefficients<std::uint64_t>> replay(std::uint64_t prime, Context& context) const;

 private:
  template <class Add>
  std::vector<Found> eliminate(Planner::Plan plan, const Add& add, Context& context);

  Planner planner_;
  const std::vector<IntegerRow>& generators_;
  std::uint64_t prime_;
  Trace keeping_;
  Coefficients<std::uint64_t> coefficients_;
  std::vector<MacaulayMatrix> trace_;
};

}  // namespace polymat::f4
