#include "builtins/call.hpp"
#include "builtins/results.hpp"
#include "equivalence/hermite.hpp"
#include "factorization/whole.hpp"

namespace polymat {
namespace {

Value run_left_divisors(const Call& call) {
  List rows;
  for (const auto& [divisor, verdict] : left_divisors(call.matrix(0), call.context())) {
    rows.emplace_back(Fields{{"divisor", "verdict"}, {Value::factored(divisor), verdict}});
  }
  return rows;
}

template <Side side>
Value common_divisor(const Call& call) {
  const Matrix A = seen_from(side, call.matrix(0));
  const Matrix B = seen_from(side, call.matrix(1));
  const std::string lines = side == Side::left ? "rows" : "columns";
  if (A.rows() != B.rows()) call.refuse(1, "a matrix with as many " + lines + " as the first");
  const Matrix both = beside(A, B);
  if (rank(both, call.context()) < both.rows())
    call.fail(1, "the " + lines + " of the two matrices together must be independent");
  return value_of(commands::common_divisor(call.matrix(0), call.matrix(1), side, call.context()));
}

template <Side side>
Value coprime_fraction(const Call& call) {
  return value_of(commands::coprime_fraction(call.fractions(0), side, call.context()));
}

Value run_cyclic_form(const Call& call) {
  call.square(0);
  return value_of(commands::cyclic_form(call.matrix(0), call.context()));
}

Value run_hermite(const Call& call) {
  const auto [H, U] = hermite_form(call.matrix(0), call.context());
  return Fields{{"H", "U"}, {H, U}};
}

const Builtin factors_builtins[] = {
    {"left_divisors(F: matrix)", "list",
     "Every divisor of d_l, each with the verdict on whether F has a left factor with that determinant.",
     "left_divisors([x*y, 0, y*z; 0, x, y + 1])", run_left_divisors, true},
    {"lin_bose(F: matrix)", "result G=r? F1=?c",
     "F = G*F1 with F1 zero left prime, and with as many rows as F has rank. There is one exactly when the row reduced "
     "minors generate (1).",
     "lin_bose([x^2, x - x^2*y; x*y, y - x*y^2])",
     [](const Call& call) { return value_of(commands::lin_bose(call.matrix(0), call.context())); }},
    {"minor_prime_factor(F: matrix)", "result G=r? F1=?c",
     "F = G*F1 with F1 minor left prime, and with as many rows as F has rank. It is always decided.",
     "minor_prime_factor([x*z, y*z; x^2, x*y])",
     [](const Call& call) { return value_of(commands::minor_prime_factor(call.matrix(0), call.context())); }},
    {"gcld(A: matrix, B: matrix)", "result G=rr A1=rc B1=r? det",
     "A greatest common left divisor: A = G*A1 and B = G*B1, and every common left divisor divides G on the left.",
     "gcld([x*y, 0; x, y], [x^2; y])", common_divisor<Side::left>},
    {"gcrd(A: matrix, B: matrix)", "result G=cc A1=rc B1=?c det",
     "A greatest common right divisor: A = A1*G and B = B1*G.", "gcrd([x*y, x; 0, y], [x^2, y])",
     common_divisor<Side::right>},
    {"left_fraction(P: matrix)", "result D=rr N=rc",
     "A matrix of rational functions as D^-1*N, with [D, N] minor left prime. It is always decided, and in one or two "
     "variables there is one.",
     "left_fraction([1/x, 1/(x*y); 0, 1/y])", coprime_fraction<Side::left>},
    {"right_fraction(P: matrix)", "result D=cc N=rc", "The same as N*D^-1, with [D; N] minor right prime.",
     "right_fraction([y/x, z/x])", coprime_fraction<Side::right>},
    {"cyclic_form(F: square)", "result U=rr D=rc V=cc",
     "F = U*D*V with D = diag(det F, 1, ..., 1). For det F = h^r with h = c*z - f, this is the lemma of Li et al., and "
     "it is always decided.",
     "cyclic_form([x, 1 + x*y; 0, x])", run_cyclic_form},
    {"hermite(F: matrix)", "record H=rc U=rr",
     "In one variable, U*F = H with U unimodular. H is in row echelon form, with monic pivots and lower degrees above "
     "them.",
     "hermite([x^2 - 1, x; x - 1, 2])", run_hermite, true},
};

}  // namespace

BuiltinGroup factors_table() { return {"Factors and normal forms", factors_builtins}; }

}  // namespace polymat
