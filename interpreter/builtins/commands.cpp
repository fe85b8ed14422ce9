#include "builtins/call.hpp"
#include "builtins/results.hpp"
#include "equivalence/diagonal.hpp"
#include "equivalence/smith.hpp"
#include "factorization/along_coordinate.hpp"
#include "factorization/criteria.hpp"
#include "factorization/lin_bose.hpp"
#include "module/syzygies.hpp"
#include "ring/divisibility.hpp"

namespace polymat {
namespace {

Polynomial divisor(const Call& call) {
  Polynomial h = call.polynomial(1);
  if (h.is_constant())
    call.fail(1, "cannot factor with respect to the constant " + describe(h), "the divisor must hold a variable");
  return h;
}

Value factor_scalar(const Call& call) {
  const auto [numerator, denominator] = call.scalar(0);
  const Factored above = factor(numerator);
  List primes;
  List exponents;
  for (const auto& [part, sign] : {std::pair(above, 1L), std::pair(factor(denominator), -1L)}) {
    for (const auto& [prime, exponent] : part.powers) {
      primes.emplace_back(prime);
      exponents.emplace_back(Number(sign * static_cast<long>(exponent)));
    }
  }
  return Fields{{"unit", "primes", "exponents"}, {above.unit, primes, exponents}, Fields::Style::factored};
}

Value run_criteria(const Call& call) {
  Fields rows{{}, {}, Fields::Style::criteria};
  for (const Criterion& criterion : criteria(call.matrix(0), divisor(call), call.context())) {
    const bool applies = criterion.status != Criterion::Status::does_not_apply;
    const char* status = criterion.status == Criterion::Status::holds ? "holds" : "fails";
    rows.add(criterion.key, Fields{{"source", "condition", "status", applies ? "basis" : "reason"},
                                   {criterion.source, criterion.condition, applies ? status : "does not apply",
                                    applies ? Value(criterion.basis) : Value(criterion.reason)}});
  }
  return rows;
}

Value run_lin_bose(const Call& call) {
  const auto [judgement, factors] = lin_bose(call.matrix(0), call.context());
  Fields result = result_of(judgement);
  if (factors) {
    result.add("G", factors->first);
    result.add("F1", factors->second);
  }
  return result;
}

Value run_cyclic_form(const Call& call) {
  call.square(0);
  return result_of(cyclic_form(call.matrix(0), call.context()));
}

Value run_syz(const Call& call) { return syzygies(call.matrix(0), call.context()); }
Value run_complete(const Call& call) { return result_of(complete(call.matrix(0), call.context())); }

const Builtin table[] = {
    {"factor <F: matrix> wrt <h: polynomial>", "result G=rr F1=rc det r",
     "F = G*F1 with det G = h^r, where h = c*z - f and r is the number of rows less the rank of F modulo h.",
     "factor [x, y^2; x*y, y^3 + x - y] wrt x - y",
     [](const Call& call) -> Value { return result_of(factor_along(call.matrix(0), divisor(call), call.context())); }},
    {"factor <p: any>", "any",
     "The irreducible factors of a polynomial or a rational function, in the fields unit, primes and exponents.",
     "factor x^4 - y^4", factor_scalar},
    {"equiv <F: matrix> diag", "result U=rr D=rc V=cc", "F = U*D*V, with U and V unimodular and D any diagonal matrix.",
     "equiv [x, x*y; y, y^2 + 1] diag",
     [](const Call& call) -> Value { return result_of(diagonalize(call.matrix(0), call.context())); }},
    {"complete <H: matrix>", "result U=cc inverse=cc",
     "A unimodular U whose first rows are H, and its inverse. Its determinant is 1 unless H is square.",
     "complete [1 + x*y, x^2, y^2]", run_complete},
    {"syz <F: matrix>", "matrix ?r",
     "Rows that generate {w : w*F = 0}, none of them redundant. There are no rows if that module is 0.",
     "syz [x; y; z]", run_syz},
    {"criteria <F: matrix> wrt <h: polynomial>",
     "record lin_2001 lin_2005 liu_2011 liu_wang_2013 lu_2020 fitting corank_one higher_corank full_corank",
     "Which of the criteria that the paper compares hold. Each field has a source, a condition and a status, which is "
     "\"holds\", "
     "\"fails\" or \"does not apply\", and then the Gröbner basis that was tested or a reason.",
     "criteria [x, y*z, y^2; 0, z, y] wrt x", run_criteria},
    {"lin_bose(F: matrix)", "result G=r? F1=?c",
     "F = G*F1 with F1 zero left prime, and with as many rows as F has rank. There is one exactly when the row reduced "
     "minors generate (1).",
     "lin_bose([x^2, x - x^2*y; x*y, y - x*y^2])", run_lin_bose},
    {"cyclic_form(F: square)", "result U=rr D=rc V=cc",
     "F = U*D*V with D = diag(det F, 1, ..., 1). For det F = h^r with h = c*z - f, this is the lemma of Li et al., and "
     "it is always decided.",
     "cyclic_form([x, 1 + x*y; 0, x])", run_cyclic_form},
    {"factor(p: any)", "any", "The command as a function.", "factor(x^2 - 1).primes", factor_scalar},
    {"complete(H: matrix)", "result U=cc inverse=cc", "The command as a function.", "complete([x, 1 - x]).U",
     run_complete},
    {"syz(F: matrix)", "matrix ?r", "The command as a function.", "F = [x; y]\nsyz(F) * F", run_syz},
};

}  // namespace

BuiltinGroup commands_table() { return {"Commands", table}; }

}  // namespace polymat
