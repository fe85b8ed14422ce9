#include "equivalence/good_row.hpp"

#include <algorithm>

#include "factorization/along_coordinate.hpp"
#include "quillen_suslin/completion.hpp"
#include "quillen_suslin/modulo_prime.hpp"
#include "quillen_suslin/split_kernel.hpp"
#include "ring/divisibility.hpp"

namespace polymat {
namespace {

Polynomials identity_images(const Ring& ring) {
  Polynomials images;
  for (std::size_t z = 0; z < ring.variable_count(); ++z) images.push_back(Polynomial::variable(ring, z));
  return images;
}

Matrix composed(const Matrix& A, const Polynomials& images) {
  return A.map([&](const Polynomial& p) { return compose(p, images); });
}

Unimodular composed(const Unimodular& U, const Polynomials& images) {
  return {composed(U.matrix, images), composed(U.inverse, images)};
}

/// U with each variable but t multiplied by a factor.
Unimodular dilated(const Unimodular& U, std::size_t t, const Polynomial& factor) {
  Polynomials images = identity_images(factor.ring());
  for (const std::size_t z : complement({t}, images.size())) images[z] = factor * images[z];
  return composed(U, images);
}

Unimodular kernel_first(const Matrix& A, const Polynomial& prime, Context& context) {
  if (const auto coordinate = Coordinate::of(prime)) return split_kernel(restrict(A, *coordinate), context).U.value();
  return split_kernel_modulo(A, prime, context);
}

// With e = 1 modulo p and 0 modulo the other primes, U(0)^-1 * U(e * z) does the work of U at p, and none at the
// others. What is left to choose is a row in t alone, which the Chinese remainder theorem gives.
Unimodular for_primes_in_one_variable(const Matrix& A, const Polynomials& primes, std::size_t t, Context& context) {
  const Ring& ring = A.ring();
  const std::size_t last = A.rows() - 1;
  Polynomial product(ring, 1);
  for (const Polynomial& p : primes) product = product * p;
  Unimodular glued = Unimodular::identity(ring, A.rows());
  Matrix row(ring, 1, A.rows());
  for (const Polynomial& p : primes) {
    const Polynomial e = bezout(product / p, p, t).first * (product / p);
    const Unimodular U = kernel_first(A, p, context);
    const Unimodular at_zero = dilated(U, t, Polynomial(ring));
    glued = glued * at_zero.inverted() * dilated(U, t, e);
    row = row + e * at_zero.matrix.select_rows({last});
  }
  row = row.map([&](const Polynomial& entry) { return divide(entry, product).remainder; });
  const Unimodular first = complete_zlp(row / gcd(ring, row.entries()), context);
  Indices order = index_range(0, A.rows());
  std::swap(order.front(), order.back());
  return Unimodular{first.matrix.select_rows(order), first.inverse.select_columns(order)} * glued;
}

/// A change of variables that makes as many of the primes variables as it can.
struct Straightening {
  Polynomials forward;
  Polynomials backward;
  Indices variables;
  /// The other primes, after the change.
  Polynomials others;

  explicit Straightening(const Polynomials& primes)
      : forward(identity_images(primes.front().ring())), backward(forward), others(primes) {
    // From the last variable down, as triangular products are written.
    for (std::size_t z = forward.size(); z-- > 0;) {
      const auto is_coordinate = [&](const Polynomial& p) {
        return p.degree(z) == 1 && p.coefficient_of(z, 1).is_unit();
      };
      const auto found = std::find_if(others.begin(), others.end(), is_coordinate);
      const auto holds_only_z = [&](const Polynomial& p) { return p.variables() == Indices{z}; };
      if (found != others.end() && std::count_if(others.begin(), others.end(), holds_only_z) < 2) take(found, z);
    }
  }

  void take(Polynomials::iterator place, std::size_t z) {
    const Polynomial prime = *place;
    others.erase(place);
    const Polynomial image =
        (Polynomial::variable(prime.ring(), z) - prime.coefficient_of(z, 0)) / prime.coefficient_of(z, 1);
    backward[z] = compose(prime, backward);
    for (Polynomials* all : {&forward, &others}) {
      for (Polynomial& p : *all) p = substitute(p, z, image);
    }
    variables.push_back(z);
  }
};

}  // namespace

std::optional<Unimodular> good_row(const Matrix& A, const Polynomials& primes, Context& context) {
  if (primes.empty()) return Unimodular::identity(A.ring(), A.rows());
  const Indices variables = Matrix::from_row(A.ring(), primes).variables();
  if (primes.size() == 1 && (variables.size() == 1 || Coordinate::of(primes.front())))
    return kernel_first(A, primes.front(), context);
  if (variables.size() == 1) return for_primes_in_one_variable(A, primes, variables.front(), context);
  return std::nullopt;
}

// W(y = 0)^-1 * W is the identity modulo y, so it keeps what was won there.
std::optional<Unimodular> glued_row(const Matrix& A, const Polynomials& primes, Context& context) {
  const Ring& ring = A.ring();
  const Straightening change(primes);
  const Matrix B = composed(A, change.forward);
  std::vector<Polynomials> groups;
  for (const std::size_t y : change.variables) groups.push_back({Polynomial::variable(ring, y)});
  if (!change.others.empty()) groups.push_back(change.others);
  Unimodular U = Unimodular::identity(ring, A.rows());
  for (std::size_t k = 0; k < groups.size(); ++k) {
    auto W = good_row(U.matrix * B, groups[k], context);
    if (!W) return std::nullopt;
    for (std::size_t earlier = 0; earlier < k; ++earlier) {
      Polynomials images = identity_images(ring);
      images[change.variables[earlier]] = Polynomial(ring);
      context.spend(W->matrix.term_count() * W->inverse.term_count());
      W = composed(*W, images).inverted() * *W;
    }
    context.spend(W->matrix.term_count() * (U.matrix.term_count() + B.term_count()));
    U = *W * U;
  }
  return composed(U, change.backward);
}

}  // namespace polymat
