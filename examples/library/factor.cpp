#include <iostream>
#include <polymat/polymat.hpp>

int main() {
  using namespace polymat;
  const Ring ring(Field::rationals(), {"x", "y"});
  const Polynomial x = Polynomial::variable(ring, 0);
  const Polynomial y = Polynomial::variable(ring, 1);
  const Matrix F = Matrix::from_rows(ring, 2, {{x, y * y}, {x * y, power(y, 3) + x - y}});

  const Solver solver;
  const Answer answer = solver.factor(F, x - y);
  std::cout << answer.judgement.claim << "\n";
  if (answer.judgement.verdict != Verdict::yes) return 1;
  std::cout << "det F1 = " << solver.determinant(answer.matrices.at("F1")).to_string() << "\n";
}
