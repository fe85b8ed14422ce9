#include "value/workspace.hpp"

#include <algorithm>

namespace polymat {
namespace {

/// x before y, and z2 before z10, so that the ring does not depend on the order in which names appear.
bool naturally_before(const std::string& a, const std::string& b) {
  const auto key = [](const std::string& name) {
    return std::tuple(name.substr(0, name.find_first_of("0123456789")), name.size(), name);
  };
  return key(a) < key(b);
}

}  // namespace

void Workspace::declare(const Ring& ring) {
  state_ = {ring, true};
  for (const std::string& name : ring.names()) bind(name, std::nullopt);
}

std::optional<Polynomial> Workspace::variable(const std::string& name) {
  if (const auto index = ring().find_name(name)) return Polynomial::named(ring(), *index);
  if (state_.declared || !looks_like_variable(name)) return std::nullopt;
  std::vector<std::string> names = ring().variables();
  names.insert(std::upper_bound(names.begin(), names.end(), name, naturally_before), name);
  state_.ring = Ring(Field::rationals(), std::move(names));
  return variable(name);
}

Value Workspace::settled(const Value& value) const { return state_.declared ? value : value.moved_to(ring()); }

const Value* Workspace::find(const std::string& name) const {
  const auto found = bindings_.find(name);
  return found == bindings_.end() ? nullptr : &found->second;
}

void Workspace::bind(const std::string& name, std::optional<Value> value) {
  const Value* old = find(name);
  committed_values_.try_emplace(name, old != nullptr ? std::optional(*old) : std::nullopt);
  if (value) {
    bindings_.insert_or_assign(name, std::move(*value));
  } else {
    bindings_.erase(name);
  }
}

void Workspace::commit() {
  committed_state_ = state_;
  committed_values_.clear();
}

void Workspace::undo() {
  for (auto& [name, value] : std::exchange(committed_values_, {})) bind(name, std::move(value));
  state_ = committed_state_;
  commit();
}

}  // namespace polymat
