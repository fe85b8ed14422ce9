#pragma once

// The known name that a misspelt one most likely means.

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace polymat {

/// Keeps the first of the nearest candidates that it is shown. An edit or a swap of neighbours counts 2, and a change
/// of case 1. A short name may be 2 away, and one of six letters or more 4.
class SimilarName {
 public:
  explicit SimilarName(std::string misspelt);

  void consider(const std::string& candidate);

  /// Considers the keys, but skips all that share a beginning which is too far off. Each key that it looks at takes one
  /// from the budget, and it stops when none is left.
  template <class Value>
  void consider(const std::map<std::string, Value>& candidates, std::size_t& budget) {
    // A narrow search skips far more, and mostly makes the wide one needless.
    for (const std::size_t bound : {within_one_edit, within_two_edits}) {
      for (auto next = candidates.begin(); next != candidates.end() && budget > 0; --budget) {
        const std::optional<std::string> resume_at = measure(next->first, bound);
        next = resume_at ? candidates.lower_bound(*resume_at) : std::next(next);
      }
      if (distance_to_beat_ <= bound) return;
    }
  }

  const std::optional<std::string>& best() const { return best_; }

 private:
  /// These bounds are strict.
  static constexpr std::size_t within_one_edit = 3;
  static constexpr std::size_t within_two_edits = 5;

  /// Takes the candidate if it is the nearest yet, and nearer than the bound. If it begins hopelessly, returns the
  /// least string after all that begin so.
  std::optional<std::string> measure(const std::string& candidate, std::size_t bound);
  void add_letter(char letter);
  std::size_t* row(std::size_t letters) { return &distances_[letters * (misspelt_.size() + 1)]; }

  std::string misspelt_;
  std::size_t distance_to_beat_;
  std::optional<std::string> best_;
  /// The beginning of the last candidate, as far as it was measured. Sorted candidates share much of it.
  std::string beginning_;
  /// Row i has the distances from i letters of that to each beginning of the misspelt name.
  std::vector<std::size_t> distances_;
};

std::optional<std::string> similar_name(const std::string& misspelt, const std::vector<std::string>& known);

}  // namespace polymat
