#include "algebra/ideals.hpp"

#include "algebra/assumptions.hpp"
#include "algebra/choice.hpp"
#include "algebra/groebner.hpp"
#include "algebra/linear.hpp"
#include "algebra/minors.hpp"
#include "algebra/submodules.hpp"
#include "algebra/unmixing.hpp"
#include "matrix/laurent.hpp"
#include "ring/divisibility.hpp"

namespace polymat {
namespace {

/// The minors of the order of the rank form a matrix of rank one. So each is a minor in the columns of a profile, times
/// one in its rows, over the minor of the profile itself.
Polynomials ideal_of_largest_minors(const Matrix& A, const RankProfile& profile, Context& context) {
  const Ring& ring = A.ring();
  Polynomial scale(ring, 1);
  Polynomials products{scale};
  for (const Matrix& part : {A.select_columns(profile.cols), A.select_rows(profile.rows)}) {
    const Polynomials all = minors(part, profile.rank(), context);
    const Polynomial common = gcd(ring, all);
    const Matrix reduced = Matrix::from_column(ring, all) / common;
    context.assume_defined(reduced);
    scale = scale * common;
    products = ideal_product(products, groebner(reduced, context).entries());
  }
  scale = scale / determinant(A.submatrix(profile.rows, profile.cols), context);
  context.assume_defined(Matrix::from_row(ring, {scale}));
  return groebner(ring, ideal_product({scale}, groebner(ring, products, context)), context);
}

}  // namespace

bool are_same_basis(const Polynomials& a, const Polynomials& b, Context& context) {
  if (a == b) return true;
  if (a.size() != b.size() || a.front().ring().field().parameters.empty()) return false;
  Polynomials differences;
  for (std::size_t i = 0; i < a.size(); ++i) differences.push_back(a[i].monic() - b[i].monic());
  return is_zero(Matrix::from_row(a.front().ring(), differences), context);
}

Polynomials away_from(const Polynomials& basis, const Polynomials& polynomials, Context& context) {
  Polynomials rest = basis;
  for (const Polynomial& p : polynomials)
    rest = saturation(Matrix::from_column(p.ring(), rest), {p}, context).entries();
  return rest;
}

Polynomials minor_ideal(const Matrix& A, std::size_t order, Context& context) {
  if (is_suited(cleared(A))) {
    const Polynomial generator = minor_gcd(A, order, context);
    return generator.is_zero() ? Polynomials{} : Polynomials{monic_generator(generator, context).normalized()};
  }
  const auto [units, core] = without_units(A, context);
  constexpr double few_minors = 100;
  order -= std::min(order, units);
  if (order > 1 && order < std::min(core.rows(), core.cols()) &&
      subset_count(core.rows(), order) * subset_count(core.cols(), order) > few_minors &&
      context.unassuming([&] { return sampled_rank_profile(core, context).rank(); }) <= order) {
    const RankProfile profile = rank_profile(core, context);
    if (profile.rank() < order) return {};
    if (profile.rank() == order) return ideal_of_largest_minors(core, profile, context);
  }
  return groebner(A.ring(), minors(core, order, context), context);
}

Polynomials reduced_minor_ideal(const Matrix& A, std::size_t order, Context& context) {
  if (is_suited(cleared(A))) return Polynomials(order <= rank(A, context) ? 1 : 0, Polynomial(A.ring(), 1));
  const auto [units, core] = without_units(A, context);
  return groebner(A.ring(), reduced_minors(core, order - std::min(order, units), context), context);
}

Polynomials column_reduced_minor_ideal(const Matrix& A, Context& context) {
  const RankProfile profile = rank_profile(A, context);
  return reduced_minor_ideal(A.select_columns(profile.cols), profile.rank(), context);
}

Polynomials fitting_ideal(const Matrix& A, long j, Context& context) {
  return minor_ideal(A, static_cast<std::size_t>(std::max(static_cast<long>(A.cols()) - j, 0L)), context);
}

}  // namespace polymat
