#include "results/locus.hpp"

#include <algorithm>

#include "base/errors.hpp"
#include "ring/divisibility.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

Ring with_parameters_as_variables(Field field) {
  std::vector<std::string> parameters = std::exchange(field.parameters, {});
  return {std::move(field), std::move(parameters)};
}

/// A variable of degree 1, with a coefficient as simple as can be.
std::optional<std::size_t> easiest_to_solve_for(const Polynomial& p) {
  std::vector<std::size_t> linear = p.variables();
  std::erase_if(linear, [&](std::size_t z) { return p.degree(z) != 1; });
  if (linear.empty()) return std::nullopt;
  return std::ranges::min(linear, {}, [&](std::size_t z) {
    const Polynomial lead = p.coefficient_of(z, 1);
    return std::pair(lead.term_count(), lead.degree());
  });
}

}  // namespace

Locus::Locus(const Field& field) : space_(with_parameters_as_variables(field)), field_(field) {}

Polynomial Locus::image_of(Polynomial p) const {
  for (const Replacement& replacement : replacements_) p = horner(p, {&replacement, 1}).first;
  return transfer(p, with_parameters_as_variables(field_));
}

Polynomial Locus::in_space(const Polynomial& image) const {
  return transfer(flatten(image, image.ring().flattened()).first, space_);
}

Polynomials Locus::primes_of(const Polynomial& p) const {
  Polynomials primes;
  for (const PrimePower& part : factor(image_of(p)).powers) {
    const auto holds_it = [&](const Polynomial& denominator) { return divides(part.prime, image_of(denominator)); };
    if (std::ranges::none_of(denominators_, holds_it)) primes.push_back(in_space(part.prime));
  }
  return primes;
}

std::vector<Locus> Locus::where_zero(const Polynomial& p) const {
  if (!is_solved_) return on_prime(p);
  if (lies_in(p)) return {*this};
  std::vector<Locus> parts;
  for (const Polynomial& prime : primes_of(p)) std::ranges::move(on_prime(prime), std::back_inserter(parts));
  return parts;
}

std::vector<Locus> Locus::on_prime(const Polynomial& prime) const {
  Locus general = *this;
  general.zero_.push_back(prime);
  if (!is_solved_) return {general};
  const Polynomial image = image_of(prime);
  const auto z = easiest_to_solve_for(image);
  if (!z) {
    general.is_solved_ = general.adjoin_root(image);
    return {general};
  }
  // The zeros of A * z + B are those with z = -B / A, and those of both A and B.
  const Polynomial A = in_space(image.coefficient_of(*z, 1));
  const Polynomial B = in_space(image.coefficient_of(*z, 0));
  std::vector<Locus> parts;
  for (const Locus& part : where_zero(A)) std::ranges::move(part.where_zero(B), std::back_inserter(parts));
  if (!parts.empty()) std::ranges::move(primes_of(A), std::back_inserter(general.nonzero_));
  general.denominators_.push_back(A);
  general.replacements_.push_back({space_.find_variable(image.ring().variables()[*z]).value(), -B, A});
  parts.insert(parts.begin(), general);
  return parts;
}

bool Locus::adjoin_root(const Polynomial& image) {
  if (image.variables().size() > 1) return false;
  const std::string name = image.ring().variables()[image.variables().front()];
  const Field constants = image.ring().field();
  try {
    field_.algebraic_numbers = constants.extended_by(transfer(image, Ring(constants, {name}))).algebraic_numbers;
  } catch (const MathError&) {
    return false;
  } catch (const LimitError&) {
    return false;
  }
  field_.algebraic_numbers.back().is_any_root = true;
  std::erase(field_.parameters, name);
  return true;
}

}  // namespace polymat
