#include "ring/ring.hpp"

#include <algorithm>
#include <set>

#include "ring/errors.hpp"
#include "ring/flint_polynomial.hpp"
#include "ring/text.hpp"

namespace polymat {

Field Field::modulo(std::uint64_t p) {
  if (p >= 2 && n_is_prime(p) != 0) return {.characteristic = p};
  std::string message = "the modulus " + std::to_string(p) + " is not prime";
  if (p >= 2) {
    n_factor_t factors;
    n_factor_init(&factors);
    n_factor(&factors, p, 1);
    message += ": " + std::to_string(*std::min_element(factors.p, factors.p + factors.num)) + " divides it";
  }
  throw MathError(message);
}

std::string Field::to_string() const {
  return characteristic == 0 ? "QQ" : "GF(" + std::to_string(characteristic) + ")";
}

struct Ring::Data {
  Data(Field field_in, std::vector<std::string> variables_in, MonomialOrder order_in)
      : field(field_in),
        variables(std::move(variables_in)),
        order(order_in),
        flint(field.characteristic, variables.size(), order) {}

  Field field;
  std::vector<std::string> variables;
  MonomialOrder order;
  FlintContext flint;
};

Ring::Ring(Field field, std::vector<std::string> variables, MonomialOrder order) {
  if (variables.size() > max_variables) throw LimitError("a ring has at most " + counted(max_variables, "variable"));
  std::set<std::string> seen;
  for (const std::string& name : variables) {
    if (!seen.insert(name).second) throw MathError("the ring names '" + name + "' twice");
  }
  data_ = std::make_shared<const Data>(field, std::move(variables), order);
}

const Field& Ring::field() const { return data_->field; }
const std::vector<std::string>& Ring::variables() const { return data_->variables; }
MonomialOrder Ring::order() const { return data_->order; }
const FlintContext& Ring::flint() const { return data_->flint; }

std::optional<std::size_t> Ring::find_variable(const std::string& name) const {
  const auto found = std::find(variables().begin(), variables().end(), name);
  if (found == variables().end()) return std::nullopt;
  return found - variables().begin();
}

Ring Ring::with_auxiliary_variable() const {
  std::vector<std::string> names = variables();
  names.push_back("@" + std::to_string(names.size()));
  return {field(), std::move(names), order()};
}

std::string Ring::to_string() const {
  return field().to_string() + "[" + join(variables(), ", ") + "]" + (order() == MonomialOrder::lex ? " lex" : "");
}

bool Ring::operator==(const Ring& other) const {
  return data_ == other.data_ ||
         (field() == other.field() && variables() == other.variables() && order() == other.order());
}

void require_same_ring(const Ring& a, const Ring& b) {
  if (a != b) throw MathError("cannot mix a value of " + a.to_string() + " with one of " + b.to_string());
}

}  // namespace polymat
