#include "ring/horner.hpp"

#include <algorithm>

#include "ring/fused.hpp"
#include "ring/size_limits.hpp"
#include "ring/terms.hpp"

namespace polymat {
namespace {

/// Whether products of its powers take nearly linear time. In several variables they take longer than Horner's steps.
bool has_quick_powers(const Polynomial& p) { return p.term_count() <= 1 || p.variables().size() <= 1; }

/// The sum of c * a^(k - lowest) * b^(highest - k), over the parts c * z^k, where z = a / b.
Polynomial value_of_parts(std::span<const PowerPart> parts, const Replacement& z) {
  constexpr std::size_t few_parts = 16;
  if (parts.size() > few_parts && has_quick_powers(z.above) && has_quick_powers(z.below)) {
    const auto high = parts.first(parts.size() / 2);
    const auto low = parts.subspan(high.size());
    return value_of_parts(high, z) * power(z.above, high.back().exponent - low.back().exponent) +
           value_of_parts(low, z) * power(z.below, high.front().exponent - low.front().exponent);
  }
  Polynomial total = parts.front().coefficient;
  Polynomial scale = z.below;
  for (std::size_t i = 1; i < parts.size(); ++i) {
    const unsigned long gap = parts[i - 1].exponent - parts[i].exponent;
    if (!z.below.is_one()) scale = scale * power(z.below, i == 1 ? gap - 1 : gap);
    total = plus_product(parts[i].coefficient * scale, total, power(z.above, gap));
  }
  return total;
}

/// The value times each denominator to the given degree.
Polynomial cleared_value(const Polynomial& p, std::span<const Replacement> replacements,
                         std::span<const unsigned long> degrees) {
  if (replacements.empty()) return p;
  const Replacement& z = replacements.front();
  const auto inner = [&](const Polynomial& c) { return cleared_value(c, replacements.subspan(1), degrees.subspan(1)); };
  const auto padded = [&](const Polynomial& value, unsigned long degree) {
    return z.below.is_one() ? value : value * power(z.below, degrees.front() - degree);
  };
  if (p.is_constant() || p.degree(z.variable) == 0) return padded(inner(p), 0);
  std::vector<PowerPart> parts = by_powers_of(p, z.variable);
  for (PowerPart& part : parts) part.coefficient = inner(part.coefficient);
  if (parts.back().exponent > 0) parts.push_back({0, Polynomial(p.ring())});
  return padded(value_of_parts(parts, z), parts.front().exponent);
}

}  // namespace

std::pair<Polynomial, Polynomial> horner(const Polynomial& p, std::span<const Replacement> replacements) {
  Exponents degrees;
  Polynomial denominator(p.ring(), 1);
  for (const auto& [variable, above, below] : replacements) {
    const long degree = std::max(p.degree(variable), 0L);
    degrees.push_back(static_cast<unsigned long>(degree));
    if (below.is_one()) continue;
    require_degree(static_cast<double>(std::max(above.degree(), below.degree()) * degree));
    denominator = denominator * power(below, degrees.back());
  }
  return {cleared_value(p, replacements, degrees), denominator};
}

}  // namespace polymat
