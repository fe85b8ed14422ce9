#include "factorization/any_divisor.hpp"

#include <algorithm>

#include "base/errors.hpp"
#include "factorization/along_coordinate.hpp"
#include "factorization/search.hpp"
#include "groebner/groebner.hpp"
#include "linear/assumptions.hpp"
#include "linear/elimination.hpp"
#include "linear/minors.hpp"
#include "module/ideals.hpp"
#include "module/membership.hpp"
#include "module/unmixing.hpp"

namespace polymat {
namespace {

struct Obstruction {
  std::string reason;
  Polynomials witness;
};

/// The rows of adj G lie in N(d), and each derivative of d = det G is a combination of their entries.
std::optional<Obstruction> derivative_obstruction(const Matrix& F, const Polynomial& d, Context& context) {
  const Ring& ring = F.ring();
  const Polynomials entries = groebner(ring, rows_vanishing_modulo(F, d, context).entries(), context);
  for (const std::size_t z : d.variables()) {
    if (spans(Matrix::from_column(ring, entries), Matrix::from_row(ring, {derivative(d, z)}), context)) continue;
    return Obstruction{"the entries of the rows w with w*F = 0 modulo " + describe(d) + " generate " +
                           describe(entries) + ", which does not hold its derivative by " + ring.variables()[z],
                       entries};
  }
  return std::nullopt;
}

std::optional<Obstruction> find_obstruction(const Matrix& F, const Divisor& wanted, Context& context) {
  const Polynomials flaw = where_forced_part_is_not_free(F, wanted, context);
  if (is_unit_basis(flaw)) return derivative_obstruction(F, expanded(F.ring(), wanted), context);
  return Obstruction{"the lattice is forced at some primes, and is not free at the zeros of " + describe(flaw) +
                         ", where no other prime can mend it",
                     flaw};
}

std::optional<Obstruction> find_obstruction_on_either_side(const Matrix& F, const Divisor& wanted, Context& context) {
  if (auto found = find_obstruction(F, wanted, context)) return found;
  const Polynomial det = F.is_square() ? determinant(F, context) : Polynomial(F.ring());
  if (det.is_zero()) return std::nullopt;
  context.assume_nonzero(det);
  auto found = find_obstruction(F.transposed(), prime_powers(det / expanded(F.ring(), wanted), context), context);
  if (found) found->reason = "the rest of det F would split off the transpose, but there " + found->reason;
  return found;
}

/// For an F without its unit pivots, which had `rows` rows.
Factorization decide_core(const Matrix& F, std::size_t rows, const Divisor& wanted, Context& context) {
  const std::string target = "left factor with determinant " + describe(expanded(F.ring(), wanted));
  const auto refusal = [&](const std::string& reason, const Polynomials& witness) {
    return Factorization{{Verdict::no, "F has no " + target, reason, witness}};
  };
  const auto success = [&](const std::string& reason, const LeftFactor& factor) {
    return Factorization{{Verdict::yes, "F = G*F1, where G is a " + target, reason}, factor};
  };
  const std::vector<LocalProblem> problems = local_problems(F, wanted, context);
  for (const LocalProblem& local : problems) {
    if (local.is_possible()) continue;
    return refusal(describe(power(local.prime, local.wanted)) + " does not divide d_" + std::to_string(rows),
                   {minor_gcd(F, F.rows(), context)});
  }
  if (std::all_of(problems.begin(), problems.end(), std::mem_fn(&LocalProblem::is_forced))) {
    const auto [factor, obstruction] = forced_factor(F, wanted, context);
    const std::string criterion = "only one lattice has this determinant, and it is ";
    if (factor) return success(criterion + "free", *factor);
    return refusal(criterion + "not free at the zeros of " + describe(obstruction), obstruction);
  }
  const auto obstruction = context.within_budget(context.budgets.factor_obstruction,
                                                 [&] { return find_obstruction_on_either_side(F, wanted, context); });
  if (obstruction && *obstruction) return refusal((*obstruction)->reason, (*obstruction)->witness);
  if (const auto factor = search_for_factor(F, wanted, context)) {
    return success("several lattices have this determinant, and a search found a free one", *factor);
  }
  return {{Verdict::unknown, "cannot tell whether F has a " + target,
           "several lattices have this determinant; a bounded search of the lattices of its divisors, of parts of "
           "kernels and "
           "of right factors found neither a free one nor an obstruction"}};
}

void explain_exponents(const Matrix& F, const Divisor& wanted, Context& context) {
  if (!context.explaining()) return;
  Context aside = context.aside();
  context.step("d_" + std::to_string(F.rows()) + " =", minor_gcd(F, F.rows(), aside));
  for (const LocalProblem& local : local_problems(F, wanted, aside)) {
    std::string text =
        "Modulo " + describe(local.prime) + ", F has rank " + std::to_string(F.rows() - local.exponents.size());
    if (local.is_possible())
      text += local.is_forced() ? ", and the lattice there is forced" : ", and the lattice there is not forced";
    context.step(text + ".");
  }
  context.step("Generators of N(d), the rows w with w*F = 0 modulo d:",
               rows_vanishing_modulo(F, expanded(F.ring(), wanted), aside));
}

std::size_t corank_modulo(const Matrix& F, const Polynomial& prime, Context& context) {
  return local_problems(without_units(F, context).core, {{prime, 1}}, context).front().exponents.size();
}

Factorization factor_by_prime(const Matrix& F, const Polynomial& h, Context& context) {
  const auto along = Coordinate::of(h) ? std::optional(factor_along(F, h, context)) : std::nullopt;
  if (along && along->judgement.verdict != Verdict::unknown) return *along;
  const std::size_t r = along ? *along->corank : corank_modulo(F, h, context);
  Factorization result = factor_exactly(F, power(h, std::max<std::size_t>(r, 1)), context);
  result.corank = r;
  return result;
}

}  // namespace

Factorization decide_divisor(const Matrix& F, const Divisor& wanted, Context& context) {
  Transformed work(F);
  const std::size_t units = split_off_units(work, context);
  Factorization result =
      context.quietly([&] { return decide_core(lower_right(work.matrix(), units), F.rows(), wanted, context); });
  if (!result.factor) return result;
  const Matrix one = Matrix::identity(F.ring(), units);
  result.factor->G = work.left().inverse_times(block_diagonal(one, result.factor->G), context);
  result.factor->F1 =
      work.right().inverse_times(block_diagonal(one, result.factor->F1).transposed(), context).transposed();
  return result;
}

Factorization factor_exactly(const Matrix& F, const Polynomial& d, Context& context) {
  if (d.is_zero()) throw MathError("a left factor with determinant 0 is not offered");
  if (d.is_constant() && !d.is_one() && F.rows() == 0) {
    return {{Verdict::no, "F has no left factor with determinant " + describe(d), "it has no rows", Polynomials{d}}};
  }
  const Divisor wanted = prime_powers(d, context);
  explain_exponents(F, wanted, context);
  Factorization result = decide_divisor(F, wanted, context);
  if (!result.factor) return result;
  result.judgement.claim = "F = G*F1, where G is a left factor with determinant " + describe(d);
  result.factor->determinant = d;
  result.factor = verified(F, *result.factor, context);
  return result;
}

Factorization factor_with_respect_to(const Matrix& F, const Polynomial& h, Context& context) {
  if (h.is_constant()) throw MathError("h is the constant " + describe(h) + ", and must hold a variable");
  if (!Coordinate::of(h) && !is_irreducible(h)) return factor_exactly(F, h, context);
  Factorization result = factor_by_prime(F, h, context);
  // The rank modulo h stays as long as the minors of that order share no factor with h.
  if (!F.ring().field().parameters.empty())
    context.claim(beside(F, h * Matrix::identity(F.ring(), F.rows())), F.rows() - *result.corank,
                  Polynomial(F.ring(), 1));
  return result;
}

}  // namespace polymat
