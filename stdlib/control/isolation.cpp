#include "control/isolation.hpp"

#include <flint/fmpz_poly.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "ring/coefficients.hpp"
#include "ring/divisibility.hpp"
#include "ring/parameters.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

constexpr long first_precision = 64;

/// The terms of a constant multiple of a polynomial over QQ.
TermList<Integer> integer_terms(const Polynomial& p) { return Integers(p.ring()).split({p}).front(); }

/// An irreducible polynomial over QQ in one variable, as Arb takes it.
class RationalPrime {
 public:
  explicit RationalPrime(const Polynomial& p) {
    const std::size_t variable = p.variables().front();
    const auto [monomials, coefficients] = integer_terms(p);
    fmpz_poly_init(&value_);
    for (std::size_t i = 0; i < monomials.size(); ++i)
      fmpz_poly_set_coeff_fmpz(&value_, static_cast<slong>(monomials[i][variable]), coefficients[i].get());
  }
  RationalPrime(const RationalPrime&) = delete;
  RationalPrime& operator=(const RationalPrime&) = delete;
  ~RationalPrime() { fmpz_poly_clear(&value_); }

  /// As isolated_roots.
  std::vector<Ball> roots(long bits, Context& context) const {
    const auto is_known = [&](const arb_struct* part) {
      return arb_is_zero(part) != 0 || arb_rel_accuracy_bits(part) >= bits;
    };
    for (long precision = bits + first_precision;; precision *= 2) {
      context.spend(static_cast<std::uint64_t>(degree() * degree() * precision));
      std::vector<Ball> found = disjoint_balls(precision);
      if (is_even()) mark_imaginary_roots(found);
      if (std::ranges::all_of(found, [&](const Ball& z) { return is_known(z.real()) && is_known(z.imaginary()); }))
        return found;
    }
  }

  /// The real parts of two roots are equal, or differ by more than 2 to the minus this. For with a as the leading
  /// coefficient, 2 * a times their difference is an algebraic integer of degree below n^4, and each of its
  /// conjugates is at most 8 times the height.
  double separation_bits() const {
    return std::pow(static_cast<double>(degree()), 4) * static_cast<double>(std::abs(fmpz_poly_max_bits(&value_)) + 3);
  }

 private:
  slong degree() const { return fmpz_poly_degree(&value_); }

  /// Otherwise no root but 0 is imaginary: with i * y, the prime would share a root with its mirror image.
  bool is_even() const { return degree() > 1 && arb_fmpz_poly_deflation(&value_) % 2 == 0; }

  /// Arb gives the real roots an imaginary part of exactly 0.
  std::vector<Ball> disjoint_balls(long precision) const {
    const auto release = [count = degree()](acb_struct* all) { _acb_vec_clear(all, count); };
    const std::unique_ptr<acb_struct, decltype(release)> found(_acb_vec_init(degree()), release);
    arb_fmpz_poly_complex_roots(found.get(), &value_, 0, precision);
    std::vector<Ball> balls;
    for (slong i = 0; i < degree(); ++i) balls.emplace_back(found.get() + i);
    return balls;
  }

  /// The mirror image of a root in the imaginary axis is a root. If it can be no other one, the root is on the axis.
  static void mark_imaginary_roots(std::vector<Ball>& roots) {
    for (Ball& root : roots) {
      if (arb_contains_zero(root.real()) == 0) continue;
      Ball image = root;
      arb_neg(acb_realref(image.get()), root.real());
      const auto meets_image = [&](const Ball& other) { return acb_overlaps(other.get(), image.get()) != 0; };
      if (std::ranges::count_if(roots, meets_image) == 1) arb_zero(acb_realref(root.get()));
    }
  }

  fmpz_poly_struct value_{};
};

/// The root that an algebraic number stands for.
Ball principal_root(const RationalPrime& minimal, long bits, Context& context) {
  const auto middle_of_real_part_is_less = [](const Ball& a, const Ball& b) {
    return arf_cmp(arb_midref(a.real()), arb_midref(b.real())) < 0;
  };
  for (;; bits *= 2) {
    std::vector<Ball> rivals = minimal.roots(bits, context);
    std::erase_if(rivals, [](const Ball& z) { return arb_is_negative(z.imaginary()) != 0; });
    const Ball rightmost = *std::ranges::max_element(rivals, middle_of_real_part_is_less);
    std::erase_if(rivals, [&](const Ball& z) { return arb_lt(z.real(), rightmost.real()) != 0; });
    const auto is_sharp = [&](const Ball& z) {
      return arb_is_exact(z.real()) != 0 ||
             mag_get_d_log2_approx(arb_radref(z.real())) < -minimal.separation_bits() - 8;
    };
    if (rivals.size() > 1 && !std::ranges::all_of(rivals, is_sharp)) continue;
    // Disjoint balls with one real part have disjoint imaginary parts.
    return *std::ranges::max_element(
        rivals, [](const Ball& a, const Ball& b) { return arb_lt(a.imaginary(), b.imaginary()) != 0; });
  }
}

/// With one ball for each variable of the terms' ring.
Ball value_at(const TermList<Integer>& terms, const std::vector<Ball>& point, long bits) {
  Ball total;
  for (std::size_t i = 0; i < terms.monomials.size(); ++i) {
    Ball term;
    acb_set_fmpz(term.get(), terms.coefficients[i].get());
    for (std::size_t k = 0; k < point.size(); ++k) {
      if (terms.monomials[i][k] == 0) continue;
      Ball factor;
      acb_pow_ui(factor.get(), point[k].get(), terms.monomials[i][k], bits);
      acb_mul(term.get(), term.get(), factor.get(), bits);
    }
    acb_add(total.get(), total.get(), term.get(), bits);
  }
  return total;
}

/// An algebraic number, as a variable of the flattened ring.
struct Generator {
  std::size_t place;
  Polynomial minimal;
};

/// Those that occur in p, which comes from a ring over that field.
std::vector<Generator> generators_in(const Polynomial& p, const Field& field) {
  std::vector<Generator> found;
  for (const AlgebraicNumber& number : field.algebraic_numbers()) {
    const std::size_t place = p.ring().find_name(number.name).value();
    if (p.degree(place) > 0) found.push_back({place, number.polynomial_in(p.ring(), place)});
  }
  return found;
}

/// The norm of a prime is a power of one prime over QQ.
Polynomial prime_below(Polynomial norm, const std::vector<Generator>& generators, std::size_t variable) {
  for (const auto& [place, minimal] : generators) {
    if (norm.degree(place) > 0) norm = resultant(norm, minimal, place);
  }
  return norm / gcd(norm, derivative(norm, variable));
}

}  // namespace

std::vector<Ball> isolated_roots(const Polynomial& prime, long bits, Context& context) {
  context.report({"isolating roots"});
  const std::size_t variable = prime.variables().front();
  const Polynomial flat = flatten(prime, prime.ring().flattened()).first;
  const std::vector<Generator> generators = generators_in(flat, prime.ring().field());
  if (generators.empty()) return RationalPrime(flat).roots(bits, context);

  const RationalPrime below(prime_below(flat, generators, variable));
  const TermList<Integer> terms = integer_terms(flat);
  for (bits = std::max(bits, first_precision);; bits *= 2) {
    std::vector<Ball> point(flat.ring().variable_count());
    for (const auto& [place, minimal] : generators)
      point[place] = principal_root(RationalPrime(minimal), bits, context);
    std::vector<Ball> roots = below.roots(bits, context);
    std::erase_if(roots, [&](const Ball& root) {
      point[variable] = root;
      return acb_contains_zero(value_at(terms, point, bits).get()) == 0;
    });
    if (std::ssize(roots) == prime.degree()) return roots;
  }
}

}  // namespace polymat
