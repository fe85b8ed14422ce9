#include "builtins/roots.hpp"

#include <algorithm>

#include "ring/laurent.hpp"
#include "ring/substitution.hpp"
#include "value/approximate.hpp"

namespace polymat {

// I and square roots say themselves which complex numbers they are.
void remark_on_embedding(const Call& call, const Polynomial& p) {
  const auto is_rational = [](const Term& term) { return term.coefficient.is_in_prime_field(); };
  if (p.is_zero() || std::ranges::all_of(cleared(p).monic().terms(), is_rational)) return;
  for (const AlgebraicNumber& number : p.ring().field().algebraic_numbers) {
    if (number.radicand()) continue;
    call.remark(number.name +
                " is taken as its conjugate with the greatest real part, and then the greatest imaginary part");
  }
}

List values_of(const Call& call, const std::vector<Root>& roots) {
  List all;
  for (const Root& root : roots) {
    if (const auto* near = std::get_if<ApproximateNumber>(&root)) {
      all.push_back(value_of(*near));
    } else {
      all.emplace_back(transfer(std::get<Polynomial>(root), call.ring()));
    }
  }
  return all;
}

}  // namespace polymat
