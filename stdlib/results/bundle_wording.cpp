#include "results/bundle_wording.hpp"

#include <fmt/format.h>

#include <set>

#include "base/text.hpp"
#include "ring/divisibility.hpp"

namespace polymat {
namespace {

std::string in_words(const std::vector<std::string>& items) {
  if (items.size() == 1) return items.front();
  return join({items.begin(), items.end() - 1}, ", ") + " and " + items.back();
}

template <class Numbers>
std::string numbers_in_words(const Numbers& numbers) {
  std::vector<std::string> items;
  for (const auto n : numbers) items.push_back(std::to_string(n));
  return in_words(items);
}

std::string why_no_generator(const because::LeastElement& proof) {
  const Ring& ring = proof.element.ring();
  std::vector<std::string> heavy;
  for (std::size_t z = 0; z < proof.weights.size(); ++z) {
    if (proof.weights[z] > 1) heavy.push_back(fmt::format("{} has degree {}", ring.variables()[z], proof.weights[z]));
  }
  return fmt::format("degrees add{}, and its element of least degree, {}, does not generate it",
                     heavy.empty() ? "" : " if " + in_words(heavy),
                     abbreviated(proof.element.normalized().to_string()));
}

std::string why_no_generator(const because::Poles& proof) {
  std::vector<long> degrees;
  for (const because::Place& place : proof.model.places) degrees.push_back(place.degree);
  std::set<std::uint64_t> primes;
  for (const because::Congruences& found : proof.congruences) primes.insert(found.prime);
  const std::string given =
      fmt::format("a generator would have {} and as many poles, at {} at infinity of degree {}",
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
  return fmt::format("{}, and no orders of those poles fit modulo {}", given, numbers_in_words(primes));
}

std::string on_section(const because::Section& section) {
  const Ring& ring = section.curve.ring();
  std::vector<std::string> values;
  for (std::size_t z = 0; z < ring.variable_count(); ++z) {
    if (section.images[z] != Polynomial::variable(ring, z))
      values.push_back(fmt::format("{} = {}", ring.variables()[z], section.images[z].to_string()));
  }
  if (values.empty()) return fmt::format("But on the curve {} = 0,", describe(section.curve));
  return fmt::format("But after substituting {}, on the curve {} = 0,", in_words(values), describe(section.curve));
}

}  // namespace

std::string why_not_principal(const because::NotPrincipal& proof) {
  const Field& field = proof.modulus.ring().field();
  return fmt::format("{} {}. Over a larger field than {} that may change",
                     proof.section ? on_section(*proof.section) : "But there",
                     std::visit([](const auto& by) { return why_no_generator(by); }, proof.by), field.to_string());
}

std::string what_is_open(const because::OpenBundle& bundle) {
  const std::string known = fmt::format(
      "its reduced minors of every order generate (1), so it needs its line bundle on {} = 0 "
      "to be trivial",
      describe(bundle.modulus));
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
  return known + ". It is, so diag(1, F) has its Smith form, but for F itself no unit pivot was found";
}

}  // namespace polymat
