#include "analysis/scope.hpp"

namespace polymat {

const Known* Scope::find(const std::string& name) const {
  const auto found = names_.find(name);
  return found == names_.end() ? nullptr : &found->second;
}

void Scope::set(const std::string& name, std::optional<Known> known) {
  std::optional<Known> former = exchange(name, std::move(known));
  if (!former_states_.empty()) former_states_.back().try_emplace(name, std::move(former));
}

Scope::Changes Scope::undo() {
  Changes changes = std::move(former_states_.back());
  former_states_.pop_back();
  for (auto& [name, state] : changes) state = exchange(name, std::move(state));
  return changes;
}

std::optional<Known> Scope::exchange(const std::string& name, std::optional<Known> known) {
  auto former = names_.extract(name);
  if (known) names_.emplace(name, std::move(*known));
  return former ? std::optional(std::move(former.mapped())) : std::nullopt;
}

}  // namespace polymat
