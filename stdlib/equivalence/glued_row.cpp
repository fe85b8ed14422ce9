#include "equivalence/glued_row.hpp"

#include <algorithm>

#include "equivalence/adapted_basis.hpp"
#include "linear/elimination.hpp"
#include "matrix/entrywise.hpp"

namespace polymat {
namespace {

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

// W(y = 0)^-1 * W is the identity modulo y, so it keeps what was won there.
std::optional<Unimodular> glued_row(const Matrix& A, const Polynomials& primes, Context& context) {
  const Ring& ring = A.ring();
  const Straightening change(primes);
  const Matrix B = composed(A, change.forward);
  // The fewer rows are left modulo the first prime, the surer it is that the last one is good there.
  Indices ranks(ring.variable_count());
  for (const std::size_t y : change.variables) {
    const Matrix modulo_y = restrict(B, {y, Polynomial(ring)}, context);
    ranks[y] = context.unassuming([&] { return rank(modulo_y, context); });
  }
  Indices variables = change.variables;
  std::ranges::stable_sort(variables, {}, [&](std::size_t y) { return ranks[y]; });
  std::vector<Polynomials> groups;
  for (const std::size_t y : variables) groups.push_back({Polynomial::variable(ring, y)});
  if (!change.others.empty()) groups.push_back(change.others);
  Unimodular U = Unimodular::identity(ring, A.rows());
  for (std::size_t k = 0; k < groups.size(); ++k) {
    auto W = adapted_basis(U.matrix * B, groups[k], context);
    if (!W) return std::nullopt;
    for (std::size_t earlier = 0; earlier < k; ++earlier) {
      Polynomials images = identity_images(ring);
      images[variables[earlier]] = Polynomial(ring);
      context.spend(W->matrix.term_count() * W->inverse.term_count());
      W = composed(*W, images).inverted() * *W;
    }
    context.spend(W->matrix.term_count() * (U.matrix.term_count() + B.term_count()));
    U = *W * U;
  }
  return composed(U, change.backward);
}

}  // namespace polymat
