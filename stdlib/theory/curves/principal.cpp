#include "theory/curves/principal.hpp"

#include <algorithm>

#include "algebra/groebner.hpp"
#include "algebra/membership.hpp"
#include "algebra/rings.hpp"
#include "matrix/entrywise.hpp"
#include "ring/divisibility.hpp"
#include "ring/laurent.hpp"
#include "ring/substitution.hpp"
#include "search/methods.hpp"
#include "theory/curves/on_curve.hpp"
#include "theory/curves/one_place.hpp"
#include "theory/curves/torus.hpp"

namespace polymat {
namespace {

using Decided = std::optional<Principality>;

/// The primes, gathered where their zeros meet.
std::vector<Polynomials> connected_parts(const Polynomials& primes, Context& context) {
  std::vector<Polynomials> parts;
  for (const Polynomial& p : primes) {
    Polynomials joined{p};
    std::erase_if(parts, [&](const Polynomials& part) {
      const auto meets_p = [&](const Polynomial& q) {
        return !spans_everything(Matrix::from_column(p.ring(), {p, q}), context);
      };
      const bool is_met = std::ranges::any_of(part, meets_p);
      if (is_met) joined.insert(joined.end(), part.begin(), part.end());
      return is_met;
    });
    parts.push_back(joined);
  }
  return parts;
}

/// f modulo d and g modulo e, where d and e have no common zero.
Polynomial glued(const Polynomial& f, const Polynomial& d, const Polynomial& g, const Polynomial& e, Context& context) {
  const Ring& ring = f.ring();
  return f + lift(Matrix::from_column(ring, {d, e}), Matrix::from_row(ring, {g - f}), context).value()(0, 0) * d;
}

Principality on_parts(const IdealModulo& ideal, const std::vector<Polynomials>& parts, Context& context) {
  Principality whole{Polynomial(ideal.ring())};
  Polynomial done(ideal.ring(), 1);
  for (const Polynomials& primes : parts) {
    const IdealModulo part{ideal.generators, primes};
    Principality found = principality(part, context);
    if (found.refutation) return found;
    whole.is_out_of_reach = whole.is_out_of_reach || found.is_out_of_reach;
    if (whole.generator && found.generator && !done.is_one())
      found.generator = glued(*whole.generator, done, *found.generator, part.modulus(), context);
    if (whole.generator) whole.generator = found.generator;
    done = done * part.modulus();
  }
  return whole;
}

/// A component has a lower genus and fewer places than the curve.
Decided on_components(const IdealModulo& ideal, Context& context) {
  for (const Polynomial& prime : ideal.primes) {
    if (Coordinate::of(prime)) continue;
    Principality found = principality({ideal.generators, {prime}}, context);
    if (found.refutation) return found;
  }
  return std::nullopt;
}

Decided by_basis_element(const IdealModulo& ideal, Context& context) {
  const Ring& ring = ideal.ring();
  const Polynomial d = ideal.modulus();
  const Matrix generators = Matrix::from_column(ring, ideal.generators);
  Polynomials basis = groebner(stack(generators, Matrix::from_row(ring, {d})), context).entries();
  std::ranges::reverse(basis);
  for (const Polynomial& f : basis) {
    if (gcd(f, d).is_unit() && spans(Matrix::from_column(ring, {f, d}), generators, context)) return Principality{f};
  }
  return std::nullopt;
}

/// A value for a third variable. Constants leave the simplest curves, but a bundle may be trivial on all of those.
Polynomial value_on_surface(const Ring& ring, const Indices& kept, std::size_t round, Context& context) {
  const auto size = static_cast<long>(round / 2 + 1);
  const auto constant = [&] { return random_constant(ring, -size, size, context); };
  const Polynomial x = Polynomial::variable(ring, kept[0]);
  const Polynomial y = Polynomial::variable(ring, kept[1]);
  if (!meets(ring, Need::origin)) {
    const Polynomial c = constant();
    Shift exponents(ring.variable_count());
    for (const std::size_t z : kept) exponents[z] = round == 0 ? 0 : static_cast<long>(context.random(3)) - 1;
    return (c.is_zero() ? Polynomial(ring, 1) : c) * monomial_of(ring, exponents);
  }
  Polynomial value = constant();
  if (round % 3 > 0) value = value + constant() * x;
  if (round % 3 > 1) value = value + constant() * y;
  return round > 3 ? value + x * x : value;
}

/// The ideal after a substitution, without the components on which it vanishes. Two Laurent variables become polynomial
/// ones, if the images have cleared the axes.
Principality after_substitution(const IdealModulo& ideal, const Polynomials& images, const Ring& ring,
                                Context& context) {
  const auto image_of = [&](const Polynomial& p) { return transfer(compose(p, images).normalized(), ring); };
  IdealModulo section;
  for (const Polynomial& g : ideal.generators) section.generators.push_back(image_of(g));
  const Polynomial common = gcd(ring, section.generators);
  for (const auto& [prime, exponent] : factor(image_of(ideal.modulus())).powers) {
    if (!divides(prime, common)) section.primes.push_back(prime);
  }
  Principality found = section.primes.empty() ? Principality{} : principality(section, context);
  if (!found.refutation) return found;
  because::Section where = found.refutation->section.value_or(
      because::Section{identity_images(ideal.ring()), transfer(found.refutation->modulus, ideal.ring())});
  where.images = composed(Matrix::from_row(ideal.ring(), images), where.images).entries();
  if (auto* least = std::get_if<because::LeastElement>(&found.refutation->by))
    least->element = transfer(least->element, ideal.ring());
  return {.refutation = because::NotPrincipal{ideal.generators, ideal.modulus(), found.refutation->by, where}};
}

Decided in_plane_chart(const IdealModulo& ideal, const Indices& variables, Context& context) {
  const auto chart = chart_without_axes(ideal.modulus(), variables);
  if (!chart) return std::nullopt;
  Principality found = after_substitution(ideal, chart->forth, ideal.ring().polynomials(), context);
  if (found.generator) found.generator = compose(transfer(*found.generator, ideal.ring()), chart->back);
  return found;
}

/// The images of the variables, of which two stay. Each round goes through three such pairs.
Polynomials surface(const Ring& ring, Indices variables, std::size_t attempt, Context& context) {
  constexpr std::size_t pairs = 3;
  Indices kept;
  if (variables.size() == pairs) {
    kept = variables;
    variables = {kept[attempt % pairs]};
    std::erase(kept, variables.front());
  }
  while (kept.size() < 2) std::erase(variables, kept.emplace_back(variables[context.random(variables.size())]));
  Polynomials images = identity_images(ring);
  for (const std::size_t z : variables) images[z] = value_on_surface(ring, kept, attempt / pairs, context);
  return images;
}

/// A generator would be one on each surface too. Some curves are far easier than others, so many get a brief look, and
/// a few of those that needed more get it then.
Decided on_sections(const IdealModulo& ideal, const Indices& variables, Context& context) {
  constexpr std::size_t many = 18;
  constexpr std::size_t few = 2;
  std::vector<Polynomials> unfinished;
  for (std::size_t k = 0; k < many + std::min(unfinished.size(), few); ++k) {
    context.report({"cutting down to curves", k, many + few});
    const Polynomials images = k < many ? surface(ideal.ring(), variables, k, context) : unfinished[k - many];
    const auto found = context.within_budget(k < many ? context.budgets.brief : context.budgets.search,
                                             [&] { return after_substitution(ideal, images, ideal.ring(), context); });
    if (found && found->refutation) return found;
    if (!found) unfinished.push_back(images);
  }
  return std::nullopt;
}

}  // namespace

Polynomial IdealModulo::modulus() const {
  Polynomial product(ring(), 1);
  for (const Polynomial& prime : primes) product = product * prime;
  return product;
}

Indices IdealModulo::variables() const {
  return beside(Matrix::from_row(ring(), generators), Matrix::from_row(ring(), primes)).variables();
}

Polynomials weights_of(const Polynomial& element, const IdealModulo& ideal, Context& context) {
  const Ring& ring = ideal.ring();
  const Matrix all = stack(Matrix::from_column(ring, ideal.generators), Matrix::from_row(ring, {ideal.modulus()}));
  Polynomials weights = lift(all, Matrix::from_row(ring, {element}), context).value().entries();
  weights.pop_back();
  return weights;
}

Principality principality(const IdealModulo& ideal, Context& context) {
  const Indices variables = ideal.variables();
  if (variables.size() < 2) return {gcd(ideal.ring(), ideal.generators)};
  // The places of a curve depend on parameters in ways that no list of assumptions can tell.
  const bool has_places = ideal.ring().field().parameters.empty();
  const bool has_degrees = meets(ideal.ring(), Need::degrees);
  const bool is_curve = has_places && variables.size() == 2;
  std::vector<Polynomials> parts;
  const auto is_disconnected = [&] { return (parts = connected_parts(ideal.primes, context)).size() > 1; };
  const auto by_degree = [&] { return principality_by_least_degree(ideal, context); };
  const auto by_components = [&] { return on_components(ideal, context); };
  const auto by_curve = [&] { return principality_on_curve(ideal, variables, context); };
  const auto by_element = [&] { return by_basis_element(ideal, context); };
  const auto found = first_answer<Principality>(
      "line bundle", context,
      {{"one place", to_the_end, by_degree, has_degrees},
       {"parts", to_the_end, [&] { return on_parts(ideal, parts, context); }, is_disconnected},
       {"components", to_the_end, by_components, is_curve && ideal.primes.size() > 1},
       {"curve", to_the_end, by_curve, is_curve && has_degrees},
       {"basis element", once(context.budgets.brief), by_element},
       {"chart", to_the_end, [&] { return in_plane_chart(ideal, variables, context); }, is_curve && !has_degrees},
       {"sections", to_the_end, [&] { return on_sections(ideal, variables, context); }, has_places && !is_curve}});
  return found.value_or(Principality{});
}

}  // namespace polymat
