#include "polymat.hpp"
#include "support/fixtures.hpp"

using namespace polymat;

TEST_CASE("the installed interface answers as the commands do") {
  const Ring ring = ring_of("QQ[x, y]");
  const Solver solver;
  const Matrix F = matrix(ring, "[x, x*y; y, y^2 + x]");
  const Matrix D = matrix(ring, "[1, 0; 0, x^2 - x]");
  const Matrix A = matrix(ring, "[x, 0; 0, x - 1]");
  CHECK(solver.determinant(F) == polynomial(ring, "x^2"));
  CHECK(solver.rank(F) == 2);
  CHECK(solver.minor_gcd(F, 1).is_one());
  CHECK(solver.groebner(matrix(ring, "[x + y; x - y]")) == matrix(ring, "[x; y]"));
  CHECK(solver.syzygies(matrix(ring, "[x; y]")) == matrix(ring, "[y, -x]"));
  CHECK(solver.lift(F, A * F) == A);
  for (const Answer& answer :
       {solver.factor(F), solver.factor(F, polynomial(ring, "x")), solver.factor_exactly(F, polynomial(ring, "2*x"))}) {
    CHECK(answer.matrices.at("G") * answer.matrices.at("F1") == F);
  }
  for (const Answer& answer : {solver.diagonal_form(A), solver.smith_form(A), solver.equivalence(A, D)}) {
    CHECK(answer.matrices.at("U") * answer.matrices.at("D") * answer.matrices.at("V") == A);
  }
  const Answer completed = solver.complete(matrix(ring, "[x, 1 - x*y]"));
  CHECK((completed.matrices.at("U") * completed.matrices.at("inverse")).is_identity());
  CHECK(solver.complete(matrix(ring, "[x, y]")).judgement.verdict == Verdict::no);
  CHECK_THROWS_AS((Solver{1, [] { throw Cancelled(); }}.determinant(F)), Cancelled);
}

TEST_CASE("the installed interface has right factors, criteria, Laurent rings and assumptions") {
  Polynomials assumed;
  const Solver solver{.on_assumptions = [&](const Polynomials& nonzero) { assumed = nonzero; }};
  const Ring ring = ring_of("QQ(a)[x, y]");
  const Matrix F = matrix(ring, "[x, 0; 0, x; y, x*y]");
  const Polynomial x = polynomial(ring, "x");
  for (const Answer& answer : {solver.right_factor(F), solver.right_factor(F, x), solver.right_factor_exactly(F, x)}) {
    CHECK(answer.matrices.at("F1") * answer.matrices.at("G") == F);
    CHECK(solver.determinant(answer.matrices.at("G")).monic() == x);
  }
  const auto table = solver.criteria(F.transposed(), x);
  CHECK(std::any_of(table.begin(), table.end(), [](auto& row) { return row.status == Criterion::Status::holds; }));
  CHECK(solver.complete(matrix(ring, "[x, x + a]")).judgement.verdict == Verdict::yes);
  CHECK(assumed == Polynomials{polynomial(ring, "a")});

  const Ring laurent = ring_of("QQ[x, y] laurent");
  const Answer completed = solver.complete(matrix(laurent, "[x + y, x - y]"));
  CHECK(completed.matrices.at("U") * completed.matrices.at("inverse") == Matrix::identity(laurent, 2));
}
