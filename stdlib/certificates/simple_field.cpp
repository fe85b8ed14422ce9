#include "certificates/simple_field.hpp"

#include "algebra/groebner.hpp"
#include "ring/substitution.hpp"

namespace polymat::proofs {

SimpleField as_simple_field(const Field& field, const std::string& name, Context& context) {
  const std::size_t size = field.algebraic_numbers.size();
  std::vector<std::string> names;
  for (std::size_t k = 0; k < size; ++k) names.push_back(name + std::to_string(k));
  names.push_back(name);
  const Ring ring({field.characteristic}, names, MonomialOrder::lex);
  Polynomials relations{Polynomial::variable(ring, size)};
  for (std::size_t k = 0; k < size; ++k) {
    relations.front() = relations.front() - Polynomial::variable(ring, k);
    relations.push_back(field.algebraic_numbers[k].polynomial_in(ring, k));
  }
  const Ring line({field.characteristic}, {name});
  SimpleField simple{Polynomial(line), Polynomials(size, Polynomial(line))};
  for (const Polynomial& p : groebner(ring, relations, context, {MonomialOrder::lex})) {
    const std::size_t k = p.variables().front();
    if (k == size) {
      simple.minimal = transfer(p.monic(), line);
    } else {
      simple.numbers[k] = transfer(Polynomial::variable(ring, k) - p.monic(), line);
    }
  }
  return simple;
}

}  // namespace polymat::proofs
