#include "engines/groebner/f4/hilbert_bound.hpp"

#include "engines/groebner/dimension.hpp"
#include "engines/groebner/f4/kernels.hpp"

namespace polymat::f4 {

HilbertBound::HilbertBound(const Planner& planner)
    : applies_(planner.setting().layout.columns() == 1 && planner.setting().layout.degree({}) == 0),
      degrees_of_generators_(planner.degrees_of_generators()) {}

std::size_t HilbertBound::count_missing_leads(const Planner& planner, Context& context) const {
  const long degree = planner.next_degree().value();
  const std::size_t variables = planner.setting().layout.variables() + 1;
  std::vector<long> degrees = degrees_of_generators_;
  std::erase_if(degrees, [&](long of_generator) { return of_generator > degree; });
  if (degrees.size() > variables) return none;
  std::vector<Exponents> leads;
  for (ModuleMonomial& lead : planner.leads()) leads.emplace_back(std::move(lead.exponents)).resize(variables);
  // Counting may take as long as it would to write down the rows.
  const auto left = context.within_budget(planner.next_pair_count() * planner.longest_source(),
                                          [&] { return hilbert_function(leads, variables, degree, context); });
  if (!left) return none;
  Integer missing;
  fmpz_sub(missing.get(), left->get(), hilbert_function_of_complete_intersection(degrees, variables, degree).get());
  return fmpz_cmp_ui(missing.get(), planner.next_pair_count() + degrees.size()) > 0 ? none : fmpz_get_ui(missing.get());
}

std::size_t HilbertBound::most_new_leads(const Planner& planner, Context& context) {
  if (!applies_ || planner.next_pair_count() <= lane_count) return none;
  const std::size_t missing = count_missing_leads(planner, context);
  applies_ = missing != none;
  return missing;
}

// Without homogenizing, the run is that of the forms only until a degree falls.
void HilbertBound::note_element(const Planner& planner, Source source, long degree) {
  if (!applies_ || planner.setting().is_homogenized) return;
  ModuleMonomial lead;
  planner.setting().layout.unpack(planner.lead_of(source), lead);
  applies_ = lead.degree() == degree;
}

}  // namespace polymat::f4
