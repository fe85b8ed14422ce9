#include "groebner/dimension.hpp"

#include <algorithm>

namespace polymat {

namespace {

/// The fewest variables to add to `chosen` so that each monomial holds one, or `bound` if that is fewer.
std::size_t smallest_cover(const std::vector<Exponents>& monomials, Indices& chosen, std::size_t bound,
                           Context& context) {
  context.spend(monomials.size());
  const auto uncovered = std::find_if(monomials.begin(), monomials.end(), [&](const Exponents& monomial) {
    return std::none_of(chosen.begin(), chosen.end(), [&](std::size_t z) { return monomial[z] > 0; });
  });
  if (uncovered == monomials.end()) return chosen.size();
  for (std::size_t z = 0; z < uncovered->size() && chosen.size() + 1 < bound; ++z) {
    if ((*uncovered)[z] == 0) continue;
    chosen.push_back(z);
    bound = smallest_cover(monomials, chosen, bound, context);
    chosen.pop_back();
  }
  return bound;
}

}  // namespace

long dimension_of_cokernel(const std::vector<ModuleMonomial>& leads, std::size_t variables, std::size_t columns,
                           Context& context) {
  std::vector<std::vector<Exponents>> by_column(columns);
  for (const ModuleMonomial& lead : leads) by_column[lead.column].push_back(lead.exponents);
  std::size_t codimension = variables + 1;
  for (const std::vector<Exponents>& monomials : by_column) {
    Indices chosen;
    codimension = smallest_cover(monomials, chosen, codimension, context);
  }
  return static_cast<long>(variables) - static_cast<long>(codimension);
}

}  // namespace polymat
