#include "results/bundle_evidence.hpp"

#include "ring/substitution.hpp"

namespace polymat {
namespace {

struct GeneratorEvidence {
  using Record = std::vector<Part>;

  const Ring& ring;

  Polynomial here(const Polynomial& p) const { return transfer(p, ring); }
  Polynomials here(Polynomials list) const {
    for (Polynomial& p : list) p = here(p);
    return list;
  }

  Record place(const because::Place& r) const {
    return {{"element", here(r.element)},
            {"weight", static_cast<std::size_t>(r.weight)},
            {"degree", static_cast<std::size_t>(r.degree)},
            {"ramification", static_cast<std::size_t>(r.ramification)}};
  }

  Record congruences(const because::Congruences& r) const {
    Record record{{"prime", std::size_t{r.prime}}, {"roots", here(r.roots)}};
    if (r.local_generator) record.push_back({"local_generator", here(*r.local_generator)});
    return record;
  }

  Record operator()(const because::LeastElement& r) const {
    return {{"weights", std::vector<long>(r.weights.begin(), r.weights.end())}, {"least", r.element}};
  }

  Record operator()(const because::Poles& r) const {
    const because::PlaneModel& model = r.model;
    std::vector<Record> places;
    for (const because::Place& one : model.places) places.push_back(place(one));
    std::vector<Record> balanced;
    for (const std::vector<long>& poles : r.balanced) balanced.push_back({{"poles", poles}});
    std::vector<Record> all_congruences;
    for (const because::Congruences& one : r.congruences) all_congruences.push_back(congruences(one));
    return {{"plane", here(Polynomials{model.y, model.T})},
            {"shear", here(model.shear)},
            {"components", here(model.components)},
            {"basis", here(model.basis)},
            {"degrees", model.degrees},
            {"places", places},
            {"ideal_basis", here(r.ideal)},
            {"zeros", r.zeros},
            {"balanced", balanced},
            {"congruences", all_congruences}};
  }
};

}  // namespace

std::vector<Part> evidence_against_generator(const because::NotPrincipal& proof) {
  std::vector<Part> parts = std::visit(GeneratorEvidence{proof.modulus.ring()}, proof.by);
  parts.push_back({"modulus", proof.modulus});
  if (proof.section) parts.insert(parts.end(), {{"section", proof.section->images}, {"curve", proof.section->curve}});
  return parts;
}

}  // namespace polymat
