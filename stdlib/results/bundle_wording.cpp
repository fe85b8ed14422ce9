#include "results/bundle_wording.hpp"

#include <set>

#include "base/text.hpp"
#include "ring/divisibility.hpp"

namespace polymat {
namespace {

Sentence in_words(const std::vector<Sentence>& items) {
  if (items.size() == 1) return items.front();
  return joined({items.begin(), items.end() - 1}, ", ") + " and " + items.back();
}

template <class Numbers>
Sentence numbers_in_words(const Numbers& numbers) {
  std::vector<Sentence> items;
  for (const auto n : numbers) items.emplace_back(std::to_string(n));
  return in_words(items);
}

Sentence why_no_generator(const because::LeastElement& proof) {
  const Ring& ring = proof.element.ring();
  std::vector<Sentence> heavy;
  for (std::size_t z = 0; z < proof.weights.size(); ++z) {
    if (proof.weights[z] > 1)
      heavy.push_back(
          phrase("{} has degree {}", as_sum(Polynomial::variable(ring, z)), std::to_string(proof.weights[z])));
  }
  return phrase("degrees add{}, and its element of least degree, {}, does not generate it",
                heavy.empty() ? "" : " if " + in_words(heavy), as_sum(proof.element.normalized()));
}

Sentence why_no_generator(const because::Poles& proof) {
  std::vector<long> degrees;
  for (const because::Place& place : proof.model.places) degrees.push_back(place.degree);
  std::set<std::uint64_t> primes;
  for (const because::Congruences& found : proof.congruences) primes.insert(found.prime);
  const Sentence given =
      phrase("a generator would have {} and as many poles, at {} at infinity of degree {}",
             counted(proof.zeros, "zero"), counted(degrees.size(), "place"), numbers_in_words(degrees));
  switch (proof.by) {
    using enum because::Poles::By;
    case count:
      return given + ", which cannot be";
    case riemann_roch:
      return given + ", and no element has the only poles that fit";
    case classes:
      return given + ", and their classes do not generate its class";
    case primes:
      break;
  }
  return phrase("{}, and no orders of those poles fit modulo {}", given, numbers_in_words(primes));
}

Sentence on_section(const because::Section& section) {
  const Ring& ring = section.curve.ring();
  std::vector<Sentence> values;
  for (std::size_t z = 0; z < ring.variable_count(); ++z) {
    if (section.images[z] != Polynomial::variable(ring, z))
      values.push_back(phrase("${} = {}$", as_sum(Polynomial::variable(ring, z)), as_sum(section.images[z])));
  }
  if (values.empty()) return phrase("But on the curve ${} = 0$,", as_product(section.curve));
  return phrase("But after substituting {}, on the curve ${} = 0$,", in_words(values), as_product(section.curve));
}

}  // namespace

Sentence why_not_principal(const because::NotPrincipal& proof) {
  return phrase(
      "{} {}. Over a larger field than {} that may change", proof.section ? on_section(*proof.section) : "But there",
      std::visit([](const auto& by) { return why_no_generator(by); }, proof.by), field_of(proof.modulus.ring()));
}

Sentence what_is_open(const because::OpenBundle& bundle) {
  const Sentence known = phrase(
      "its reduced minors of every order generate $(1)$, so it needs its line bundle on ${} = 0$ "
      "to be trivial",
      as_product(bundle.modulus));
  switch (bundle.left) {
    using enum because::OpenBundle::Left;
    case triviality:
      return known + ", and neither a generator nor an obstruction was found";
    case large_generator:
      return known + ", and if it is, then its generators are of very high degree";
    case pivot:
      return known + ". It is, but its generator led to no unit pivot";
    case last_step:
      break;
  }
  return known + ". It is, so $diag(1, F)$ has its Smith form, but for $F$ itself no unit pivot was found";
}

}  // namespace polymat
