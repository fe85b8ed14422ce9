#pragma once

#include <map>
#include <optional>
#include <utility>

#include "syntax/words.hpp"

namespace polymat {

/// What each name stands for, with a way back that costs only what has changed.
template <class Meaning>
class Scope {
 public:
  /// A state for each name that has changed, which is empty if it has no meaning.
  using Changes = std::map<std::string, std::optional<Meaning>>;

  const std::map<std::string, Meaning>& names() const { return names_; }
  const Meaning* find(const std::string& name) const { return value_for(name, names_); }

  /// Erases the name if nothing is given.
  void set(const std::string& name, std::optional<Meaning> meaning) {
    std::optional<Meaning> former = exchange(name, std::move(meaning));
    if (!former_states_.empty()) former_states_.back().try_emplace(name, std::move(former));
  }

  /// Each trial ends in `undo` or `keep`.
  void begin_trial() { former_states_.emplace_back(); }
  void keep() {
    if (former_states_.size() > 1) former_states_.end()[-2].merge(former_states_.back());
    former_states_.pop_back();
  }
  /// Returns the states that it undid.
  Changes undo() {
    Changes changes = std::move(former_states_.back());
    former_states_.pop_back();
    for (auto& [name, state] : changes) state = exchange(name, std::move(state));
    return changes;
  }

 private:
  std::optional<Meaning> exchange(const std::string& name, std::optional<Meaning> meaning) {
    Meaning* held = value_for(name, names_);
    if (held != nullptr && meaning) return std::exchange(*held, std::move(*meaning));
    auto former = names_.extract(name);
    if (meaning) names_.emplace(name, std::move(*meaning));
    return former ? std::optional(std::move(former.mapped())) : std::nullopt;
  }

  std::map<std::string, Meaning> names_;
  /// One for each trial in progress.
  std::vector<Changes> former_states_;
};

}  // namespace polymat
