#include "numeric/embedding.hpp"

#include <algorithm>

#include "base/errors.hpp"
#include "ring/divisibility.hpp"
#include "ring/extension.hpp"
#include "ring/parameters.hpp"
#include "ring/resultant.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

constexpr long bits_to_evaluate = 64;

Ball value_at(const Polynomial& p, const std::vector<Ball>& point, long bits) {
  Ball total;
  Exponents exponents;
  for (std::size_t i = 0; i < p.flint().length(); ++i) {
    p.flint().read_exponents(i, exponents);
    Ball term;
    acb_set_fmpq(term.get(), p.flint().coefficient(i).get(), bits);
    for (std::size_t k = 0; k < point.size(); ++k) {
      if (exponents[k] == 0) continue;
      Ball factor;
      acb_pow_ui(factor.get(), point[k].get(), exponents[k], bits);
      acb_mul(term.get(), term.get(), factor.get(), bits);
    }
    acb_add(total.get(), total.get(), term.get(), bits);
  }
  return total;
}

bool holds_algebraic_numbers(const Polynomial& p) {
  return p.ring().extension() != nullptr && p.ring().extension()->holds_root(p.flint());
}

/// About how many bits may cancel in a number that is not 0. With short coefficients its minimal polynomial is the
/// quicker way, and then this is 0.
long bits_that_may_cancel(const Polynomial& constant) {
  constexpr std::size_t short_bits = 24;
  if (!holds_algebraic_numbers(constant)) return 0;
  std::size_t bits = constant.flint().height();
  for (const Extension::Root& root : constant.ring().extension()->roots()) bits += root.minimal.height();
  return bits <= short_bits ? 0 : static_cast<long>(bits * constant.ring().field().degree());
}

}  // namespace

Polynomial linear_with_root(const Polynomial& number) {
  // No script can give a parameter this name.
  const Ring line(number.ring().field(), {"end"});
  return Polynomial::variable(line, 0) - transfer(number, line);
}

// The norm of a prime is a power of one prime over QQ.
Polynomial rational_prime_below(const Polynomial& prime) {
  if (!holds_algebraic_numbers(prime)) return prime;
  const Ring flat = prime.ring().flattened();
  Polynomial norm = flatten(prime, flat).first;
  for (const AlgebraicNumber& number : prime.ring().field().algebraic_numbers) {
    const std::size_t place = flat.find_name(number.name).value();
    if (norm.degree(place) > 0) norm = resultant_of_numerators(norm, number.polynomial_in(flat, place), place);
  }
  return transfer(norm / gcd(norm, derivative(norm, prime.variables().front())), prime.ring());
}

std::vector<ComplexNumber> Embedding::roots(const Polynomial& prime, long bits) {
  return roots_among(rational_prime_below(prime), prime, bits);
}

std::vector<ComplexNumber> Embedding::roots_among(const Polynomial& below, const Polynomial& prime, long bits) {
  std::vector<ComplexNumber> roots = roots_over_rationals(below);
  const std::size_t variable = prime.variables().front();
  for (bits = std::max(bits, bits_to_evaluate); std::ssize(roots) > prime.degree(); bits *= 2) {
    std::vector<Ball> point = point_for(prime, bits);
    std::erase_if(roots, [&](const ComplexNumber& root) {
      context_.spend(prime.flint().length() * static_cast<std::size_t>(bits));
      point[variable] = root.ball(bits);
      return acb_contains_zero(value_at(prime, point, bits).get()) == 0;
    });
  }
  return roots;
}

Ball Embedding::ball(const Polynomial& constant, long bits) {
  return value_at(constant, point_for(constant, bits), bits);
}

// A ball of the value mostly shows them, and spares the roots of the minimal polynomial. Only those prove a part to be
// 0.
Embedding::Signs Embedding::signs(const Polynomial& constant) {
  const auto signs_of = [](const Ball& z) { return Signs{arb_sgn_nonzero(z.real()), arb_sgn_nonzero(z.imaginary())}; };
  const long most_bits = bits_to_evaluate + 2 * bits_that_may_cancel(constant);
  for (long bits = bits_to_evaluate; bits <= most_bits; bits *= 2) {
    const Ball z = ball(constant, bits);
    if (arb_is_nonzero(arb_is_zero(z.real()) != 0 ? z.imaginary() : z.real()) != 0) return signs_of(z);
  }
  return signs_of(number(constant).ball(1));
}

std::vector<ComplexNumber> Embedding::roots_over_rationals(const Polynomial& prime) {
  const Polynomial monic = prime.monic();
  std::vector<std::string> coefficients(static_cast<std::size_t>(monic.degree()) + 1);
  for (const auto& [monomial, c] : monic.terms()) coefficients[std::ranges::max(monomial)] = c.to_string();
  std::shared_ptr<RationalPrime>& known = primes_[coefficients];
  if (!known) known = std::make_shared<RationalPrime>(monic, context_);
  std::vector<ComplexNumber> all;
  for (std::size_t k = 0; k < known->degree(); ++k) all.push_back({known, k});
  return all;
}

std::vector<Ball> Embedding::point_for(const Polynomial& p, long bits) {
  std::vector<Ball> point(p.ring().names().size());
  for (const AlgebraicNumber& number : p.ring().field().algebraic_numbers) {
    const std::size_t place = p.ring().find_name(number.name).value();
    if (p.flint().degree(place) <= 0) continue;
    if (number.is_any_root) throw MathError("this depends on which root of its polynomial " + number.name + " is");
    if (!generators_.contains(number.name)) {
      const Polynomial minimal = number.polynomial_in(Ring(Field::rationals(), {number.name}), 0);
      generators_.emplace(number.name, std::ranges::max(roots_over_rationals(minimal), precedes));
    }
    point[place] = generators_.at(number.name).ball(bits);
  }
  return point;
}

}  // namespace polymat
