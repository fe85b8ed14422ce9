#pragma once

// Private to analysis/: what is known of each name, with a way back, so that a branch costs only what it changes.

#include <map>

#include "signature/type.hpp"

namespace polymat {

struct Known {
  std::size_t symbol;
  Type type;
  std::optional<Span> origin = {};
};

class Scope {
 public:
  /// The last state of each name that has changed, which is empty if it was erased.
  using Changes = std::map<std::string, std::optional<Known>>;

  const std::map<std::string, Known>& names() const { return names_; }
  const Known* find(const std::string& name) const;
  /// Erases the name if nothing is given.
  void set(const std::string& name, std::optional<Known> known);

  /// Runs `work`, undoes what it did here, and returns that.
  template <class Work>
  Changes try_out(const Work& work) {
    former_states_.emplace_back();
    work();
    return undo();
  }

 private:
  Changes undo();
  std::optional<Known> exchange(const std::string& name, std::optional<Known> known);

  std::map<std::string, Known> names_;
  /// One for each try_out in progress.
  std::vector<Changes> former_states_;
};

}  // namespace polymat
