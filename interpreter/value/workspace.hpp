#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "value/premises.hpp"
#include "value/scope.hpp"
#include "value/value.hpp"

namespace polymat {

class Locus;

/// The ring and the global bindings.
class Workspace {
 public:
  const Ring& ring() const { return state_.ring; }
  bool ring_is_declared() const { return state_.declared; }
  /// Null if no ring is declared.
  const std::vector<std::string>* declared_names() const { return state_.declared ? &ring().names() : nullptr; }
  /// Bindings that the ring's names would hide are dropped.
  void declare(const Ring& ring);
  /// The variable, parameter or algebraic number of that name. Without a declared ring, a name that looks like one
  /// becomes one.
  std::optional<Polynomial> variable(const std::string& name);
  /// Moves a value to the present ring, if that ring is undeclared and has grown since the value was made.
  Value settled(const Value& value) const;

  const std::map<std::string, Value>& bindings() const { return bindings_.names(); }
  const Value* find(const std::string& name) const { return bindings_.find(name); }
  /// Until a ring has had parameters, nothing rests on anything.
  bool may_have_premises() const { return !past_parameters_.empty(); }
  bool has_been_parameter(const std::string& name) const { return past_parameters_.contains(name); }
  /// What the value of a name rests on.
  Premises premises_of(const std::string& name) const;
  void bind(const std::string& name, Value value, const Premises& premises = {});

  /// While `cases` examines a locus, the ring has its field, and the bindings still hold their general values.
  const Locus* locus() const { return locus_; }
  void enter(const Locus& locus);
  void leave_locus(const Ring& general);

  /// Of the random values. It is no part of a transaction.
  std::uint64_t& random_state() { return random_state_; }

  /// If `work` throws, it has changed nothing here.
  void as_transaction(const std::function<void()>& work);

 private:
  struct RingState {
    Ring ring{Field::rationals(), {}};
    bool declared = false;
  };

  RingState state_;
  Scope<Value> bindings_;
  /// Only those that are not empty.
  Scope<Premises> premises_;
  std::set<std::string> past_parameters_;
  const Locus* locus_ = nullptr;
  std::uint64_t random_state_ = 0;
};

}  // namespace polymat
