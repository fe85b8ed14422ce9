// Random polynomials and matrices, which are the same on every run and every machine.

#include <algorithm>
#include <set>

#include "base/errors.hpp"
#include "builtins/call.hpp"
#include "matrix/product.hpp"
#include "matrix/subsets.hpp"
#include "theory/homology/maps.hpp"

namespace polymat {
namespace {

class RandomSource {
 public:
  explicit RandomSource(const Call& call)
      : ring_(call.present_ring()), context_(call.context()), state_(call.site().workspace.random_state()) {}

  /// Of exactly that degree, with all monomials unless fewer terms are asked for.
  Polynomial polynomial(std::size_t degree, std::optional<std::size_t> terms) {
    const bool is_dense = !terms || static_cast<double>(*terms) >= monomial_count(degree);
    // Over GF(2) only one polynomial has every monomial.
    const bool may_skip = !terms && ring_.field() == Field::modulo(2);
    while (true) {
      Polynomials summands;
      for (const Exponents& monomial : is_dense ? all_monomials(degree) : some_monomials(degree, *terms)) {
        context_.spend(monomial.size() + 10);
        if (!may_skip || below(2) == 0) summands.push_back(coefficient() * Polynomial::monomial(ring_, monomial));
      }
      Polynomial p = sum(ring_, std::move(summands));
      if (p.degree() == static_cast<long>(degree)) return p;
    }
  }

  /// A product of three triangular matrices, so that no entry is plainly a unit.
  Matrix unimodular(std::size_t n, std::size_t degree) {
    while (true) {
      Matrix U = triangular(n, degree / 3);
      U = product(U, triangular(n, (degree + 2) / 3).transposed(), context_);
      U = product(U, triangular(n, (degree + 1) / 3), context_);
      if (n < 2 || U.degree() == static_cast<long>(degree)) return U;
    }
  }

  double monomial_count(std::size_t degree) const {
    return subset_count(degree + ring_.variable_count(), std::min(degree, ring_.variable_count()));
  }

 private:
  /// By the generator SplitMix64 of Steele, Lea and Flood, whose sequences for neighbouring seeds are unrelated.
  std::size_t below(std::size_t bound) {
    std::uint64_t z = state_ += 0x9E3779B97F4A7C15U;
    z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9U;
    z = (z ^ (z >> 27U)) * 0x94D049BB133111EBU;
    return (z ^ (z >> 31U)) % bound;
  }

  Polynomial coefficient() {
    constexpr long largest = 9;
    const auto digit = [&] { return Polynomial(ring_, static_cast<long>(below(2 * largest + 1)) - largest); };
    while (true) {
      Polynomial c = digit();
      for (std::size_t k = 1; ring_.field().is_finite() && k < ring_.field().degree(); ++k)
        c = c * Polynomial::named(ring_, ring_.names().size() - 1) + digit();
      if (!c.is_zero()) return c;
    }
  }

  std::vector<Exponents> all_monomials(std::size_t degree) {
    const std::size_t n = ring_.variable_count();
    std::vector<Exponents> all{Exponents(n)};
    for (long d = 1; d <= static_cast<long>(degree); ++d)
      std::ranges::move(monomials_of_degree(d, index_range(0, n), std::vector<long>(n, 1), context_),
                        std::back_inserter(all));
    return all;
  }

  /// The gaps between distinct places in a row are the exponents of a monomial, and each monomial is as likely.
  Exponents monomial(std::size_t degree, bool is_of_top_degree) {
    const std::size_t n = ring_.variable_count();
    std::set<std::size_t> places;
    if (is_of_top_degree) places.insert(degree + n - 1);
    while (places.size() < n) places.insert(below(degree + n));
    Exponents exponents;
    for (std::size_t next = 0; const std::size_t place : places)
      exponents.push_back(place - std::exchange(next, place + 1));
    return exponents;
  }

  std::vector<Exponents> some_monomials(std::size_t degree, std::size_t count) {
    std::set<Exponents> chosen;
    while (chosen.size() < count) {
      context_.spend(ring_.variable_count());
      chosen.insert(monomial(degree, chosen.empty()));
    }
    return {chosen.begin(), chosen.end()};
  }

  Matrix triangular(std::size_t n, std::size_t degree) {
    Matrix T = Matrix::identity(ring_, n);
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j < i; ++j) T(i, j) = polynomial(degree, std::nullopt);
    }
    return T;
  }

  Ring ring_;
  Context& context_;
  std::uint64_t& state_;
};

std::size_t random_degree(const Call& call, std::size_t i) {
  const std::size_t degree = call.natural(i);
  if (degree > Polynomial::max_degree) throw LimitError(fmt::format("a degree is at most {}", Polynomial::max_degree));
  if (degree > 0 && call.present_ring().variable_count() == 0)
    call.fail(i, "the ring has no variables to make a polynomial of", "declare them first, as in 'ring QQ[x, y]'");
  return degree;
}

void require_few_terms(double terms) {
  constexpr double most = 1e7;
  if (terms > most) throw LimitError(fmt::format("a random value has at most {:.0f} terms", most));
}

/// The degree is the argument at `first`, and the number of terms may follow.
Matrix random_entries(const Call& call, std::size_t rows, std::size_t cols, std::size_t first) {
  const std::size_t degree = random_degree(call, first);
  const auto terms = call.size() > first + 1 ? std::optional(call.natural(first + 1)) : std::nullopt;
  if (terms == 0) call.fail(first + 1, "a random polynomial has at least one term");
  RandomSource source(call);
  const double all = source.monomial_count(degree);
  require_few_terms(static_cast<double>(rows) * static_cast<double>(cols) *
                    (terms ? std::min(all, static_cast<double>(*terms)) : all));
  return Matrix(call.present_ring(), rows, cols).map([&](const Polynomial&) {
    return source.polynomial(degree, terms);
  });
}

Value run_random_unimodular(const Call& call) {
  const std::size_t n = call.natural(0);
  const std::size_t degree = random_degree(call, 1);
  RandomSource source(call);
  require_few_terms(static_cast<double>(n) * static_cast<double>(n) * source.monomial_count(degree));
  return source.unimodular(n, degree);
}

const Parameter random_degree_parameter{"degree", Takes::integer};
const Parameter random_terms_parameter{"terms", Takes::integer, Given::optionally};

const Builtin random_builtins[] = {
    {function("random_polynomial", {random_degree_parameter, random_terms_parameter}), gives::scalar,
     "A polynomial of that degree in the present ring, with coefficients from -9 to 9. It has every monomial, or over "
     "GF(2) about half of them, unless fewer terms are asked for.",
     "ring QQ[x, y]\nseed(1)\nrandom_polynomial(4, 3)",
     [](const Call& call) -> Value { return random_entries(call, 1, 1, 0)(0, 0); }, false, true},
    {function("random_matrix",
              {{"l", Takes::integer}, {"m", Takes::integer}, random_degree_parameter, random_terms_parameter}),
     gives::matrix({Extent::first_integer, Extent::unknown}), "An l x m matrix of such polynomials.",
     "ring QQ[x, y]\nseed(1)\nrandom_matrix(2, 3, 2, 2)",
     [](const Call& call) -> Value { return random_entries(call, call.natural(0), call.natural(1), 2); }, false, true},
    {function("random_unimodular", {{"n", Takes::integer}, random_degree_parameter}),
     gives::matrix({Extent::first_integer, Extent::first_integer}),
     "An n x n matrix with determinant 1, which from n = 2 on has that degree.",
     "ring QQ[x]\nseed(1)\nrandom_unimodular(2, 2)", run_random_unimodular, false, true},
    {function("seed", {{"n", Takes::integer}}), gives::any,
     "Starts the random values again, with one sequence for each n. A session starts as after seed(0).",
     "ring QQ[x]\nseed(5)\nrandom_polynomial(2)",
     [](const Call& call) {
       call.site().workspace.random_state() = static_cast<std::uint64_t>(call.integer(0));
       return Value();
     },
     false, true},
};

}  // namespace

BuiltinGroup random_table() { return random_builtins; }

}  // namespace polymat
