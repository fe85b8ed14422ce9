#include "homology/resolution.hpp"

#include <algorithm>

#include "algebra/koszul.hpp"
#include "algebra/membership.hpp"
#include "algebra/submodules.hpp"
#include "algebra/syzygies.hpp"
#include "algebra/syzygy_chain.hpp"
#include "algebra/unmixing.hpp"
#include "engines/groebner/f4/f4.hpp"
#include "engines/groebner/frame/frame.hpp"
#include "engines/linear/elimination.hpp"
#include "homology/shortening.hpp"
#include "matrix/prime_field.hpp"
#include "ring/divisibility.hpp"
#include "ring/substitution.hpp"

namespace polymat {
namespace {

bool is_plainly_injective(const Matrix& A, Context& context) {
  return A.rows() <= A.cols() && sampled_rank_profile(A, context).rank() == A.rows();
}

/// One variable has its own engine, and Laurent rings have no degrees.
bool suits_frame(const Matrix& A) {
  return !A.ring().is_laurent() && A.variables().size() > 1 &&
         A.degree() <= static_cast<long>(MonomialLayout::max_degree);
}

/// Whether the maximal minors are proved to vanish in the highest codimension that they can, as for generic entries.
bool has_generic_codimension(const Matrix& A, Context& context) {
  const long least = static_cast<long>(A.ring().variable_count() + A.cols()) - static_cast<long>(A.rows() + 1);
  if (least < 0 || A.rows() <= A.cols() || A.without_zero_rows().rows() < A.rows()) return false;
  if (!A.ring().field().is_prime_field()) return dimension(A, context) <= least;
  return context.within_budget(context.budgets.cramer_proof,
                               [&] { return f4::proves_dimension_at_most(A, least, context); }) == true;
}

bool is_regular_sequence(const Matrix& A, Context& context) {
  return A.cols() == 1 && std::ranges::none_of(A.entries(), &Polynomial::is_constant) &&
         has_generic_codimension(A, context);
}

/// A proof of generic codimension c in few variables, for the fields where Gröbner bases are dear: on some subspace of
/// dimension c, the top forms of the rows lose rank only at the origin. The cokernel is then not 0 either.
bool is_generic_at_infinity(const Matrix& A, Context& context) {
  const Ring& ring = A.ring();
  const Indices held = A.variables();
  if (ring.field().is_prime_field() || !suits_frame(A) || A.rows() <= A.cols()) return false;
  const std::size_t codimension = A.rows() - A.cols() + 1;
  if (codimension > held.size()) return false;
  Polynomials images(ring.variable_count(), Polynomial(ring));
  for (std::size_t k = 0; k < held.size(); ++k) {
    for (std::size_t j = 0; j < codimension; ++j) {
      const Polynomial weight =
          k < codimension ? Polynomial(ring, j == k ? 1 : 0) : random_constant(ring, 1, 3, context);
      images[held[k]] = images[held[k]] + weight * Polynomial::variable(ring, held[j]);
    }
  }
  Matrix section = A;
  for (std::size_t i = 0; i < A.rows(); ++i) {
    const long degree = A.select_rows({i}).degree();
    if (degree <= 0) return false;
    for (std::size_t j = 0; j < A.cols(); ++j) section(i, j) = compose(homogeneous_part(A(i, j), degree), images);
  }
  return std::cmp_equal(dimension(section, context), ring.variable_count() - codimension);
}

/// Where coefficients grow, syzygies through primes are the better way if Cramer's rule gives the first of them, or if
/// few variables keep the resolution short. The frame is then left out.
std::optional<std::vector<Matrix>> syzygies_by_whole_frame(const Matrix& A, const Grading& grading, Context& context) {
  constexpr std::size_t few_variables = 3;
  if (A.cols() > 1 && !A.ring().field().is_finite() && has_generic_codimension(A, context)) return std::nullopt;
  const Matrix basis = groebner(A, context);
  if (!frame::is_light(basis, A) && A.variables().size() <= few_variables) return std::nullopt;
  return frame::minimal_syzygies(A, basis, grading, context);
}

/// Minimal if there is a grading, but otherwise perhaps too long.
std::vector<Matrix> any_resolution(const Matrix& A, const std::optional<Grading>& grading, Context& context) {
  constexpr std::size_t few_rows = 10;
  if (!suits_frame(A)) return syzygy_chain(A, context);
  if (is_regular_sequence(A, context)) return koszul_complex(A);
  if (!grading && A.rows() <= few_rows) {
    // Irredundant rows are fewer than those of a homogenized frame, but can take far longer to find.
    const auto chain = context.within_budget(context.budgets.membership, [&] { return syzygy_chain(A, context); });
    if (chain) return *chain;
  }
  const Matrix graded = grading ? A : homogenized_rows(A);
  auto maps = syzygies_by_whole_frame(graded, grading ? *grading : find_grading(graded).value(), context);
  if (!maps) return syzygy_chain(A, context);
  if (!grading) {
    for (Matrix& map : *maps) map = dehomogenized(map, A.ring());
  }
  maps->insert(maps->begin(), A);
  if (!grading) cancel_unit_entries(*maps, context);
  return *maps;
}

std::optional<Grading> grading_of(const Matrix& A) { return A.ring().is_laurent() ? std::nullopt : find_grading(A); }

/// Ext^i(coker A, R) is what these rows span, modulo the columns of the i-th map.
Matrix cocycles(const std::vector<Matrix>& maps, std::size_t i, Context& context) {
  return i == maps.size() ? Matrix::identity(maps.back().ring(), maps.back().rows())
                          : syzygy_generators(maps[i].transposed(), context);
}

/// The last i for which Ext^i(coker A, R) is not 0.
long last_nonzero_ext(const std::vector<Matrix>& maps, Context& context) {
  if (!splits(maps.back(), context)) return std::ssize(maps);
  for (std::size_t i = maps.size() - 1; i > 0; --i) {
    if (!spans(maps[i - 1].transposed(), cocycles(maps, i, context), context)) return static_cast<long>(i);
  }
  return rank(maps.front(), context) == maps.front().cols() ? -1 : 0;
}

}  // namespace

std::vector<Matrix> free_resolution(const Matrix& A, Context& context) {
  if (is_plainly_injective(A, context)) return {A};
  if (const auto smaller = over_prime_field(A)) {
    std::vector<Matrix> maps = free_resolution(*smaller, context);
    for (Matrix& map : maps) map = transfer(map, A.ring());
    return maps;
  }
  if (A.cols() == 1 && is_generic_at_infinity(A, context)) return koszul_complex(A);
  const auto grading = grading_of(A);
  if (!grading && A.variables().size() > 1) {
    if (const auto basis = context.quietly([&] { return basis_of_split_syzygies(A, context); })) return {A, *basis};
  }
  std::vector<Matrix> maps = any_resolution(A, grading, context);
  if (!grading) context.quietly([&] { shorten(maps, context); });
  return maps;
}

long projective_dimension(const Matrix& A, Context& context) {
  if (const auto smaller = over_prime_field(A)) return projective_dimension(*smaller, context);
  if (is_plainly_injective(A, context)) return last_nonzero_ext({A}, context);
  if (const auto grading = suits_frame(A) ? find_grading(A) : std::nullopt) {
    if (is_regular_sequence(A, context)) return static_cast<long>(A.rows());
    return std::ssize(frame::betti_numbers(groebner(A, context), *grading, context)) - 1;
  }
  if (is_generic_at_infinity(A, context)) return static_cast<long>(A.rows() - A.cols() + 1);
  if (A.rows() >= A.cols() && splits(A.transposed(), context)) return -1;
  const Matrix core = without_units(A, context).core;
  return last_nonzero_ext(context.quietly([&] { return any_resolution(core, grading_of(core), context); }), context);
}

Polynomials where_rows_are_not_free(const Matrix& A, Context& context) {
  const std::vector<Matrix> maps = context.quietly([&] { return any_resolution(A, grading_of(A), context); });
  Matrix locus = Matrix::identity(A.ring(), 1);
  for (std::size_t i = 2; i <= maps.size(); ++i)
    locus = intersection(locus, ideal_quotient(maps[i - 1].transposed(), cocycles(maps, i, context), context), context);
  return locus.entries();
}

}  // namespace polymat
