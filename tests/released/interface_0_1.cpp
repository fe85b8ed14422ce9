// A program against the installed headers of version 0.1, which uses each of their names. It must never need a change.

#include <iostream>
#include <polymat/matrix/matrix.hpp>
#include <polymat/module/judgement.hpp>
#include <polymat/polymat.hpp>
#include <polymat/ring/divisibility.hpp>
#include <polymat/ring/errors.hpp>
#include <polymat/ring/polynomial.hpp>
#include <polymat/ring/ring.hpp>

using namespace polymat;

namespace {

template <class Error, class Work>
bool throws(const Work& work) {
  try {
    work();
  } catch (const Error&) {
    return true;
  }
  return false;
}

void use_rings(const Ring& R) {
  const Ring one(Field::rationals(), {"w"}, MonomialOrder::lex);
  const Field root = Field::with_root_of(power(Polynomial::variable(one, 0), 2) - Polynomial(one, 2));
  check_exactly(root == Field{0, {}, "w", {"-2", "0", "1"}} && !root.is_prime_field(), "a number field");
  check_exactly(root.generator == "w" && root.minimal_polynomial.size() == 3 && root.parameters.empty(), "its members");
  check_exactly(Field::modulo(7).characteristic == 7 && Field::modulo(7).to_string() == "GF(7)", "a prime field");
  check_exactly(R.field() == Field() && R.variables() == R.names() && R.order() == MonomialOrder::degrevlex, "a ring");
  check_exactly(R.find_variable("y") == R.find_name("y") && R.to_string() == "QQ[x, y]", "its names");
  check_exactly(R.with_auxiliary_variable().variable_count() == 3 && R.flattened() == R, "related rings");
  check_exactly(Ring::max_variables >= 1000 && throws<MathError>([&] { require_same_ring(R, one); }), "other rings");

  // The flag leaves arithmetic as it is.
  const Ring flagged(Field::rationals(), {"z"}, MonomialOrder::degrevlex, true);
  const Polynomial z = Polynomial::variable(flagged, 0);
  check_exactly(flagged.is_laurent() && !z.is_unit() && gcd(z * z, z) == z && !divides(z * z, z), "the Laurent flag");
}

void use_polynomials(const Polynomial& x, const Polynomial& y) {
  const Ring& R = x.ring();
  const Polynomial two = Polynomial::number(R, "10", 2);
  const Polynomial p = Polynomial::monomial(R, Exponents{2, 0}, 2) - two * Polynomial::named(R, 1);
  check_exactly(!p.is_zero() && !p.is_one() && !p.is_constant() && !p.is_unit() && two.is_in_prime_field(), "kinds");
  check_exactly(p.term_count() == 2 && p.degree() == 2 && p.degree(1) == 1 && p.height() > 0, "sizes");
  check_exactly(!p.holds_parameters() && p.variables().size() == 2 && p.numerator() / p.denominator() == p, "names");
  const auto [monomial, coefficient] = p.terms().front();
  check_exactly(monomial == p.leading_monomial() && monomial == p.monomials().front(), "monomials");
  check_exactly(coefficient == p.leading_coefficient() && p.coefficient_of(1, 1) == -two, "coefficients");
  check_exactly(p.content() == p.rational_content() && p.normalized() == p.monic(), "normal forms");
  check_exactly(p.to_string() == "2*x^2 - 2*y" && y.to_string(Brackets::where_needed, {1, 0}) == "x^-1*y", "texts");
  const Polynomials both{x, y};
  check_exactly(sum(R, both) == x + y && dot(R, both, both) == x * x + y * y && simpler(x, p), "sums");
  const auto [quotient, remainder] = divide(p, x);
  check_exactly(exact_quotient(p - remainder, x) == quotient && homogeneous_part(p, 1) == remainder, "division");
  check_exactly(derivative(p, 1) == -two && throws<LimitError>([&] { power(x, 100 * Polynomial::max_degree); }),
                "limits");

  check_exactly(gcd(R, both).is_one() && lcm(x, y) == x * y && multiplicity(x, x * x * y) == 2, "divisors");
  const auto [u, v] = bezout(x, x + two, 0);
  check_exactly((u * x + v * (x + two)).is_one() && is_irreducible(p), "Bezout");
  const Factored factored = factor(p * p);
  const auto& [prime, exponent] = factored.powers.front();
  check_exactly(factored.unit * power(prime, exponent) == factored.expanded(), "factors");
  check_exactly(factored_if_quick(p * p) == factored.to_string() && describe(x) == "x", "descriptions");
  check_exactly(describe(both) == "(x, y)" && field_remark(x).empty(), "remarks");
}

void use_matrices(const Polynomial& x, const Polynomial& y) {
  const Ring& R = x.ring();
  const Matrix D = Matrix::diagonal(R, {x, y});
  Matrix A(R, 2, 2);
  A(0, 0) = x;
  A.set_row(1, D.row(1));
  check_exactly(A == D && A.ring() == R && A.is_square() && A.is_diagonal() && A.shape() == "2x2", "a matrix");
  check_exactly(A.degree() == 1 && A.term_count() == 2 && A.variables() == index_range(0, 2), "its sizes");
  check_exactly(Matrix::from_rows(R, 2, {A.column(0), A.column(1)}) == A.transposed(), "columns");
  check_exactly(stack(A.select_rows({0}), A.select_rows(complement({0}, A.rows()))) == A, "stacking");
  check_exactly(beside(A.select_columns({0}), A.submatrix({0, 1}, {1})).entries() == A.entries(), "joining");
  check_exactly(block_diagonal(Matrix::from_row(R, {x}), Matrix::from_column(R, {y})) == A, "blocks");
  check_exactly((A - D).is_zero() && (A + -D).is_zero_row(0) && (A - D).without_zero_rows().cols() == 2, "zeros");
  check_exactly((x * Matrix::identity(R, 2) / x).is_identity() && normalize_rows(-A) == transfer(A, R), "scaling");
  const auto square = [](const Polynomial& p) { return p * p; };
  check_exactly(A.map(square) == A * A && A.map(R, square) == A * A && Matrix::max_entries >= 4'000'000, "maps");
}

void use_solver(const Polynomial& x, const Polynomial& y) {
  const Ring& R = x.ring();
  const Solver solver{2, [] {}};
  const Matrix F = Matrix::diagonal(R, {x, x * y});
  check_exactly(solver.threads == 2 && solver.poll && solver.rank(F) == 2 && solver.syzygies(F).rows() == 0, "rank");
  check_exactly(solver.determinant(F) == solver.minor_gcd(F, 2) && solver.lift(F, solver.groebner(F)), "modules");
  for (const auto& [judgement, matrices] : {solver.factor(F), solver.factor(F, x), solver.factor_exactly(F, y)})
    check_exactly(judgement.verdict == Verdict::yes && matrices.at("G") * matrices.at("F1") == F, "factors");
  for (const Answer& form : {solver.diagonal_form(F), solver.smith_form(F), solver.equivalence(F, F)})
    check_exactly(form.matrices.at("U") * form.matrices.at("D") * form.matrices.at("V") == F, "forms");
  const auto [verdict, claim, reason, witness] = solver.complete(Matrix::from_row(R, {x, y})).judgement;
  check_exactly(verdict == Verdict::no && verdict != Verdict::unknown && !claim.empty() && !reason.empty(), "a no");
  check_exactly(Witness(Polynomials{x, y}) == witness, "its witness");
  check_exactly(throws<Cancelled>([&] { Solver{1, [] { throw Cancelled(); }}.determinant(F); }), "cancelling");
  check_exactly(throws<CheckFailed>([] { check_exactly(false, ""); }), "checks");
}

}  // namespace

int main() try {
  const Ring R(Field::rationals(), {"x", "y"});
  use_rings(R);
  for (const auto use : {use_polynomials, use_matrices, use_solver})
    use(Polynomial::variable(R, 0), Polynomial::variable(R, 1));
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
