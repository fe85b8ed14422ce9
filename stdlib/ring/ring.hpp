#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace polymat {

enum class MonomialOrder { degrevlex, lex };

class Polynomial;

/// The coefficients of a ring: GF(p), or QQ with any number of parameters and at most one algebraic number.
struct Field {
  std::uint64_t characteristic = 0;
  std::vector<std::string> parameters = {};
  /// The name of the algebraic number, or empty.
  std::string generator = {};
  /// Its monic minimal polynomial over QQ, from the constant coefficient up, each as in "-3/4".
  std::vector<std::string> minimal_polynomial = {};

  static Field rationals() { return {}; }
  /// Throws MathError unless p is prime.
  static Field modulo(std::uint64_t p);
  /// QQ with a root of a polynomial of QQ[name]. Throws a MathError that shows its factors if it is reducible.
  static Field with_root_of(const Polynomial& minimal);

  bool is_prime_field() const { return parameters.empty() && generator.empty(); }
  /// As a script declares it.
  std::string to_string() const;
  bool operator==(const Field&) const = default;
};

class Extension;
class FlintContext;

/// k[z1, ..., zn] with a monomial order. A cheap, immutable handle.
class Ring {
 public:
  static constexpr std::size_t max_variables = 1000;

  /// With `is_laurent`, a Solver answers for the Laurent ring, while gcds and quotients of polynomials stay what they
  /// are without it.
  Ring(Field field, std::vector<std::string> variables, MonomialOrder order = MonomialOrder::degrevlex,
       bool is_laurent = false);
  /// k[z1, 1/z1, ..., zn, 1/zn], where monomials are units for every purpose.
  static Ring laurent(Field field, std::vector<std::string> variables, MonomialOrder order = MonomialOrder::degrevlex);

  const Field& field() const;
  const std::vector<std::string>& variables() const;
  std::size_t variable_count() const { return variables().size(); }
  std::optional<std::size_t> find_variable(const std::string& name) const;
  MonomialOrder order() const;
  bool is_laurent() const { return monomials_ != Monomials::no_units; }
  /// Whether it comes from Ring::laurent.
  bool inverts_variables() const { return monomials_ == Monomials::units; }
  /// The ring of its polynomials, with no negative powers.
  Ring polynomials() const;

  /// The variables, then the parameters, and then the algebraic number.
  const std::vector<std::string>& names() const;
  std::optional<std::size_t> find_name(const std::string& name) const;

  /// This ring with a last variable whose name no script can spell.
  Ring with_auxiliary_variable() const;
  /// The ring over the prime field in which all the names are variables.
  Ring flattened() const;

  /// As a script declares it.
  std::string to_string() const;
  bool operator==(const Ring& other) const {
    return monomials_ == other.monomials_ && (data_ == other.data_ || has_the_parts_of(other));
  }

  const FlintContext& flint() const;
  /// Null over a prime field.
  const Extension* extension() const;

 private:
  bool has_the_parts_of(const Ring& other) const;

  enum class Monomials : std::uint8_t { no_units, units_for_a_solver, units };

  struct Data;
  std::shared_ptr<const Data> data_;
  Monomials monomials_;
};

/// Throws a MathError that names both rings unless they are equal.
void require_same_ring(const Ring& a, const Ring& b);

}  // namespace polymat
