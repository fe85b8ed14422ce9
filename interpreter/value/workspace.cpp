#include "value/workspace.hpp"

#include <algorithm>

#include "results/locus.hpp"
#include "ring/parameters.hpp"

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
  past_parameters_.insert(ring.field().parameters.begin(), ring.field().parameters.end());
  for (const std::string& name : ring.names()) bindings_.set(name, std::nullopt);
}

std::optional<Polynomial> Workspace::variable(const std::string& name) {
  if (const auto index = ring().find_name(name)) return Polynomial::named(ring(), *index);
  if (state_.declared || !looks_like_variable(name)) return std::nullopt;
  std::vector<std::string> names = ring().variables();
  names.insert(std::upper_bound(names.begin(), names.end(), name, naturally_before), name);
  state_.ring = Ring(Field::rationals(), std::move(names));
  return variable(name);
}

Premises Workspace::premises_of(const std::string& name) const {
  const Premises* found = premises_.find(name);
  return found != nullptr ? *found : Premises();
}

void Workspace::bind(const std::string& name, Value value, const Premises& premises) {
  bindings_.set(name, std::move(value));
  if (may_have_premises()) premises_.set(name, premises.empty() ? std::nullopt : std::optional(premises));
}

Value Workspace::settled(const Value& value) const { return state_.declared ? value : value.moved_to(ring()); }

void Workspace::enter(const Locus& locus) {
  locus_ = &locus;
  state_.ring = over_field(ring(), locus.field());
}

void Workspace::leave_locus(const Ring& general) {
  locus_ = nullptr;
  state_.ring = general;
}

void Workspace::as_transaction(const std::function<void()>& work) {
  const RingState before = state_;
  bindings_.begin_trial();
  premises_.begin_trial();
  try {
    work();
  } catch (...) {
    bindings_.undo();
    premises_.undo();
    state_ = before;
    throw;
  }
  bindings_.keep();
  premises_.keep();
}

}  // namespace polymat
