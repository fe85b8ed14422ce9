#include "theory/equivalence/from_generator.hpp"

#include "algebra/groebner.hpp"
#include "algebra/membership.hpp"
#include "algebra/minors.hpp"
#include "algebra/rings.hpp"
#include "theory/completion/completion.hpp"
#include "theory/equivalence/unit_pivot.hpp"

namespace polymat {
namespace {

/// The first that serves of u and some u + z * changes, for small constant rows z. With more entries than variables,
/// most do.
std::optional<Matrix> varied(const Matrix& u, const Matrix& changes, const std::function<bool(const Matrix&)>& serves,
                             Context& context) {
  constexpr std::size_t random_attempts = 12;
  const std::size_t count = changes.rows();
  if (serves(u)) return u;
  for (std::size_t attempt = 0; attempt < count + random_attempts; ++attempt) {
    const auto size = static_cast<long>(attempt / count);
    Matrix z(u.ring(), 1, count);
    for (std::size_t i = 0; i < count; ++i)
      z(0, i) =
          size == 0 ? Polynomial(u.ring(), i == attempt ? 1 : 0) : random_constant(u.ring(), -size, size, context);
    if (const Matrix row = u + z * changes; serves(row)) return row;
  }
  return std::nullopt;
}

/// Euclid's algorithm modulo d, on a pair that generates (1) there. If it ends, the result is a unimodular row that is
/// a multiple of u modulo d.
std::optional<Matrix> by_euclid(const Matrix& u, const Polynomial& d, Context& context) {
  const Ring& ring = u.ring();
  Polynomial a = u(0, 0);
  Polynomial b = u(0, 1);
  // Modulo d, u is (a, b) * back.
  Matrix back = Matrix::identity(ring, 2);
  for (int idle = 0; idle < 2; std::swap(a, b), back = back.select_rows({1, 0})) {
    const Matrix divisors = Matrix::from_column(ring, {b, d});
    if (spans_everything(divisors, context) && divides(d, a)) return back.select_rows({1});
    if (is_unimodular_row(Matrix::from_row(ring, {a, b}), context)) return Matrix::from_row(ring, {a, b}) * back;
    const Matrix rest = normal_form(Matrix::from_row(ring, {a}), divisors, {}, context);
    idle = rest(0, 0) == a ? idle + 1 : 0;
    const Polynomial quotient = lift(divisors, Matrix::from_row(ring, {a}) - rest, context).value()(0, 0);
    back.set_row(1, (back.select_rows({1}) + quotient * back.select_rows({0})).entries());
    a = rest(0, 0);
  }
  return std::nullopt;
}

/// A unimodular row that generates the cokernel of G, from a row u that does.
std::optional<Matrix> unimodular_generator(const Matrix& u, const Matrix& G, const Polynomial& d, Context& context) {
  const auto is_unimodular = [&](const Matrix& row) { return is_unimodular_row(row, context); };
  if (auto row = varied(u, G, is_unimodular, context)) return row;
  if (u.cols() != 2 || !meets(u.ring(), Need::monomial_order)) return std::nullopt;
  return by_euclid(u, d, context);
}

// In a basis that starts with the generator, the other columns of G have maximal minors that generate (1).
std::optional<Split> pivots_of_cyclic(const Matrix& F, const LineBundle& bundle, const Polynomial& generator,
                                      Context& context) {
  const Matrix G = F.transposed();
  const IdealModulo cofactors{cramer_vector((F * bundle.columns).transposed(), context), bundle.ideal.primes};
  Matrix u = Matrix::from_row(F.ring(), weights_of(generator, cofactors, context));
  if (meets(F.ring(), Need::monomial_order)) u = remainder_modulo(G, u, context);
  const auto row = unimodular_generator(normalize_rows(u), G, cofactors.modulus(), context);
  if (!row) return std::nullopt;
  Transformed work(F);
  work.apply(MixRows{index_range(0, F.rows()), complete_zlp(*row, context).inverted().transposed()}, context);
  pivot_on_rows(work, index_range(1, F.rows()), context);
  return Split{work, Polynomials(F.rows() - 1, Polynomial(F.ring(), 1))};
}

// Where F has rank 1, u * F has no zero. Elsewhere most changes of u take its zeros away.
std::optional<Split> first_pivot(const Matrix& F, const LineBundle& bundle, const Polynomial& generator,
                                 Context& context) {
  const IdealModulo column{(F * bundle.columns).entries(), bundle.ideal.primes};
  const auto u = varied(
      Matrix::from_row(F.ring(), weights_of(generator, column, context)),
      column.modulus() * Matrix::identity(F.ring(), F.rows()),
      [&](const Matrix& row) { return is_unimodular_row(row * F, context); }, context);
  if (!u) return std::nullopt;
  Transformed work(F);
  pivot_on_combination(work, *u, context);
  return Split{work, {Polynomial(F.ring(), 1)}};
}

}  // namespace

std::optional<Split> pivots_from_generator(const Matrix& F, const LineBundle& bundle, const Polynomial& generator,
                                           Context& context) {
  if (bundle.order() + 1 == F.rows()) return pivots_of_cyclic(F, bundle, generator, context);
  return bundle.order() == 1 ? first_pivot(F, bundle, generator, context) : std::nullopt;
}

}  // namespace polymat
