#include "builtins/laurent.hpp"

#include <map>
#include <set>

#include "base/errors.hpp"
#include "builtins/results.hpp"
#include "groebner/groebner.hpp"
#include "laurent/laurent.hpp"
#include "linear/minors.hpp"
#include "module/ideals.hpp"

namespace polymat {
namespace {

MatrixFraction laurent_matrix(const Call& call, std::size_t i) {
  MatrixFraction A =
      call[i].is_scalar() ? as_matrix_fraction(matrix_of(call.ring(), {1, 1}, {call[i]})) : call.fractions(i);
  if (!laurent::is_unit(A.denominator))
    call.fail(i, "an entry is no Laurent polynomial: only monomials may be denominators");
  return A;
}

std::optional<MatrixFraction> solution(const MatrixFraction& A, const MatrixFraction& B, Context& context) {
  const auto X = laurent::lift(A.numerator, B.numerator, context);
  if (!X) return std::nullopt;
  return MatrixFraction{A.denominator * X->numerator, B.denominator * X->denominator};
}

MatrixFraction right_side(const Call& call) {
  MatrixFraction B = laurent_matrix(call, 1);
  const std::size_t length = laurent_matrix(call, 0).numerator.cols();
  if (B.numerator.cols() != length) call.refuse(1, "rows of length " + std::to_string(length));
  return B;
}

Value run_laurent_lift(const Call& call) {
  if (const auto X = solution(laurent_matrix(call, 0), right_side(call), call.context())) return *X;
  call.fail(1, "this is no combination of the given rows", "solve(A, B) gives a verdict instead of an error");
}

Value run_laurent_solve(const Call& call) {
  const MatrixFraction A = laurent_matrix(call, 0);
  const auto X = solution(A, right_side(call), call.context());
  if (!X) {
    GroebnerBasis basis(laurent::polynomial_part(A.numerator, call.context()));
    return result_of(Judgement{Verdict::no, "no Laurent polynomial X has X*A = B",
                               "B leaves a remainder by the Gröbner basis of the polynomial rows that A spans",
                               basis.finish(call.context()).normal_form(right_side(call).numerator, call.context())});
  }
  return solutions(*X, call.context().as_claim([&] { return laurent::syzygies(A.numerator, call.context()); }));
}

template <Side side>
Value run_one_sided_inverse(const Call& call) {
  const auto [A, unit] = laurent_matrix(call, 0);
  const Matrix tall = seen_from(side, A);
  const auto X =
      solution({tall, unit}, {Matrix::identity(A.ring(), tall.cols()), Polynomial(A.ring(), 1)}, call.context());
  if (!X)
    call.fail(
        0, "there is no Laurent polynomial inverse on that side: the maximal minors have a common zero off the axes");
  return MatrixFraction{seen_from(side, X->numerator), X->denominator};
}

template <Side side>
Value run_is_zero_prime(const Call& call) {
  return is_unit_basis(
      laurent::maximal_minor_ideal(seen_from(side, laurent_matrix(call, 0).numerator), call.context()));
}

Value run_is_unimodular(const Call& call) {
  const Matrix A = laurent_matrix(call, 0).numerator;
  if (!A.is_square()) return false;
  const std::vector<Term> terms = determinant(A, call.context()).terms();
  for (std::size_t i = 0; i < std::min<std::size_t>(terms.size(), 2); ++i)
    call.context().assume_nonzero(terms[i].coefficient);
  return terms.size() == 1;
}

Value run_minors(const Call& call) {
  const auto [A, unit] = laurent_matrix(call, 0);
  List all;
  for (const Polynomial& minor : minors(A, call.natural(1), call.context()))
    all.emplace_back(Fraction{minor, power(unit, call.natural(1))});
  return all;
}

Value run_laurent_complete(const Call& call) {
  const auto [judgement, U] = laurent::complete(laurent_matrix(call, 0), call.context());
  Fields result = result_of(judgement);
  if (U) {
    result.add("U", U->first);
    result.add("inverse", U->second);
  }
  return result;
}

}  // namespace

Value run_over_laurent_ring(const Builtin& builtin, const Call& call) {
  static const std::map<std::string, Value (*)(const Call&)> own{
      {"complete", run_laurent_complete},
      {"syz",
       [](const Call& syz) -> Value { return laurent::syzygies(laurent_matrix(syz, 0).numerator, syz.context()); }},
      {"solve", run_laurent_solve},
      {"lift", run_laurent_lift},
      {"left_inverse", run_one_sided_inverse<Side::left>},
      {"right_inverse", run_one_sided_inverse<Side::right>},
      {"is_zlp", run_is_zero_prime<Side::left>},
      {"is_zrp", run_is_zero_prime<Side::right>},
      {"is_unimodular", run_is_unimodular},
      {"minors", run_minors}};
  // These mean the same for every rational function.
  static const std::set<std::string> shared{"cols",    "convert",   "denominator", "det",    "diag",    "diff",
                                            "entries", "expand",    "export",      "fields", "inverse", "length",
                                            "matrix",  "numerator", "rank",        "rows",   "series",  "subs",
                                            "text",    "transpose", "write"};
  if (const auto found = own.find(builtin.name()); found != own.end()) return found->second(call);
  if (shared.contains(builtin.name())) return builtin.run(call);
  throw MathError("'" + builtin.usage() + "' is not offered over the Laurent ring " + call.ring().to_string());
}

}  // namespace polymat
