#pragma once

// In each degree, k forms in at least k variables span at most as much as a complete intersection does. Once the leads
// span that much, the other pairs of the degree reduce to 0 (Traverso).

#include "engines/groebner/f4/planner.hpp"

namespace polymat::f4 {

/// Follows one run, and stands aside for good once the bound fails to help.
class HilbertBound {
 public:
  static constexpr std::size_t none = SIZE_MAX;

  /// Before the run has any element.
  explicit HilbertBound(const Planner& planner);

  /// In the planner's next degree.
  std::size_t most_new_leads(const Planner& planner, Context& context);
  /// For each new element. `degree` is that of its matrix.
  void note_element(const Planner& planner, Source source, long degree);

 private:
  std::size_t count_missing_leads(const Planner& planner, Context& context) const;

  bool applies_;
  std::vector<long> degrees_of_generators_;
};

}  // namespace polymat::f4
