#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace polymat {

enum class MonomialOrder { degrevlex, lex };

/// The coefficients of a ring.
struct Field {
  std::uint64_t characteristic = 0;

  static Field rationals() { return {}; }
  /// Throws MathError unless p is prime.
  static Field modulo(std::uint64_t p);

  std::string to_string() const;
  bool operator==(const Field&) const = default;
};

class FlintContext;

/// k[z1, ..., zn] with a monomial order. A cheap, immutable handle.
class Ring {
 public:
  static constexpr std::size_t max_variables = 1000;

  Ring(Field field, std::vector<std::string> variables, MonomialOrder order = MonomialOrder::degrevlex);

  const Field& field() const;
  const std::vector<std::string>& variables() const;
  /// Every name that the ring gives a meaning.
  std::vector<std::string> names() const { return variables(); }
  std::size_t variable_count() const { return variables().size(); }
  std::optional<std::size_t> find_variable(const std::string& name) const;
  MonomialOrder order() const;

  /// This ring with a last variable whose name no script can spell.
  Ring with_auxiliary_variable() const;

  std::string to_string() const;
  bool operator==(const Ring& other) const;

  const FlintContext& flint() const;

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
};

/// Throws a MathError that names both rings unless they are equal.
void require_same_ring(const Ring& a, const Ring& b);

}  // namespace polymat
