#include "builtins/call.hpp"
#include "builtins/results.hpp"
#include "equivalence/diagonal.hpp"
#include "factorization/along_coordinate.hpp"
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
    {"factor(p: any)", "any", "The command as a function.", "factor(x^2 - 1).primes", factor_scalar},
    {"complete(H: matrix)", "result U=cc inverse=cc", "The command as a function.", "complete([x, 1 - x]).U",
     run_complete},
    {"syz(F: matrix)", "matrix ?r", "The command as a function.", "F = [x; y]\nsyz(F) * F", run_syz},
};

}  // namespace

BuiltinGroup commands_table() { return {"Commands", table}; }

}  // namespace polymat
