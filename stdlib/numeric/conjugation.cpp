#include "numeric/conjugation.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "matrix/entrywise.hpp"
#include "numeric/embedding.hpp"
#include "ring/divisibility.hpp"
#include "ring/extension.hpp"
#include "ring/laurent.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

/// Modulo a prime, of a polynomial over QQ. Nothing if its degree falls, or a factor is repeated.
std::optional<long> count_roots_modulo(const Polynomial& p, std::uint64_t prime) {
  const Polynomial image = transfer(p.normalized(), Ring({prime}, p.ring().variables()));
  const std::vector<PrimePower> powers = factor(image).powers;
  const auto is_repeated = [](const PrimePower& part) { return part.exponent > 1; };
  if (image.degree() != p.degree() || std::ranges::any_of(powers, is_repeated)) return std::nullopt;
  return std::ranges::count_if(powers, [](const PrimePower& part) { return part.prime.degree() == 1; });
}

/// Whether a prime shows that the field holds only one root of a polynomial over QQ, which is far quicker than to
/// factor it there. Where each algebraic number has a residue, distinct roots have distinct residues.
bool is_proved_to_have_one_root(const Polynomial& p) {
  constexpr std::uint64_t largest_prime = 200;
  const std::vector<AlgebraicNumber> numbers = p.ring().field().algebraic_numbers;
  for (std::uint64_t prime = 3; prime < largest_prime; prime = n_nextprime(prime, 1)) {
    const auto has_residue = [&](const AlgebraicNumber& number) {
      return count_roots_modulo(number.polynomial_in(Ring(Field::rationals(), {number.name}), 0), prime) > 0;
    };
    if (count_roots_modulo(p, prime) == 1 && std::ranges::all_of(numbers, has_residue)) return true;
  }
  return false;
}

Field without_parameters(Field field) {
  field.parameters.clear();
  return field;
}

std::vector<std::string> variables_and_parameters(const Ring& ring) {
  std::vector<std::string> names = ring.variables();
  names.insert(names.end(), ring.field().parameters.begin(), ring.field().parameters.end());
  return names;
}

class Conjugation {
 public:
  Conjugation(const Ring& ring, Context& context)
      : over_numbers_(without_parameters(ring.field()), variables_and_parameters(ring)), embedding_(context) {}

  Polynomial of(const Polynomial& p) {
    if (!p.ring().extension()->holds_root(p.flint())) return p;
    const Polynomial above = cleared(p);
    Polynomials terms;
    for (const auto& [monomial, c] : transfer(above.numerator(), over_numbers_).terms())
      terms.push_back(of_number(c) * Polynomial::monomial(over_numbers_, monomial));
    return transfer(sum(over_numbers_, terms), p.ring()) / above.denominator() / monomial_denominator(p.ring(), {p});
  }

 private:
  /// A number may have its conjugate in the field although a generator that it holds has not.
  Polynomial of_number(const Polynomial& c) {
    auto image = through_generators(c.flint(), over_numbers_.variable_count());
    if (!image) image = sought(c);
    if (image) return *image;
    throw MathError(fmt::format("the complex conjugate of {} does not lie in {}", abbreviated(c.to_string()),
                                abbreviated(over_numbers_.field().to_string())));
  }

  /// For a number that holds no generator before that place.
  std::optional<Polynomial> through_generators(const FlintPolynomial& c, std::size_t place) {
    if (c.is_constant()) return Polynomial(over_numbers_, c);
    while (c.degree(place) == 0) ++place;
    if (!of_generators_.contains(place)) of_generators_.emplace(place, of_generator(place));
    const std::optional<Polynomial>& generator = of_generators_.at(place);
    Polynomial total(over_numbers_);
    for (long k = c.degree(place); k >= 0; --k) {
      const auto rest = through_generators(c.coefficient_of(place, static_cast<unsigned long>(k)), place + 1);
      if (!generator || !rest) return std::nullopt;
      total = total * *generator + *rest;
    }
    return total;
  }

  std::optional<Polynomial> of_generator(std::size_t place) {
    const Polynomial w = Polynomial::named(over_numbers_, place);
    const auto radicand = over_numbers_.field().algebraic_numbers[place - over_numbers_.variable_count()].radicand();
    if (!radicand) return sought(w);
    return radicand->starts_with('-') ? -w : w;
  }

  /// Among the roots in the field of the number's minimal polynomial. Those of a real number, of a quadratic one and of
  /// a root of unity are guessed.
  std::optional<Polynomial> sought(const Polynomial& c) {
    const Polynomial linear = linear_with_root(c);
    const Ring& line = linear.ring();
    const Polynomial minimal = rational_prime_below(linear).monic();
    const ComplexNumber wanted = embedding_.roots_among(minimal, linear).front().conjugate();
    const auto is_conjugate = [&](const Polynomial& z) {
      return substitute(minimal, 0, z).is_zero() &&
             embedding_.roots_among(minimal, Polynomial::variable(line, 0) - z).front() == wanted;
    };
    const Polynomial z = transfer(c, line);
    const Polynomial mean = minimal.coefficient_of(0, static_cast<unsigned long>(minimal.degree() - 1)) /
                            Polynomial(line, -minimal.degree());
    if (is_conjugate(z)) return c;
    for (const Polynomial& guess : {mean + mean - z, Polynomial(line, 1) / z}) {
      if (is_conjugate(guess)) return transfer(guess, over_numbers_);
    }
    if (is_proved_to_have_one_root(minimal)) return std::nullopt;
    for (const PrimePower& part : factor(minimal / linear).powers) {
      const Polynomial root = -part.prime.monic().coefficient_of(0, 0);
      if (part.prime.degree() == 1 && is_conjugate(root)) return transfer(root, over_numbers_);
    }
    return std::nullopt;
  }

  /// The parameters are variables here.
  Ring over_numbers_;
  Embedding embedding_;
  std::map<std::size_t, std::optional<Polynomial>> of_generators_;
};

}  // namespace

Matrix conjugated(const Matrix& A, Context& context) {
  const Field& field = A.ring().field();
  if (field.is_finite() || field.algebraic_numbers.empty()) return A;
  Conjugation conjugation(A.ring(), context);
  return A.map([&](const Polynomial& p) { return conjugation.of(p); });
}

Matrix paraconjugate(const Matrix& A, Context& context) {
  Polynomials inverses = identity_images(A.ring());
  for (Polynomial& z : inverses) z = Polynomial(A.ring(), 1) / z;
  return composed(conjugated(A.transposed(), context), inverses);
}

}  // namespace polymat
