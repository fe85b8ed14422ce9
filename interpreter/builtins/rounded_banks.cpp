#include "applications/filters/exact_bank.hpp"
#include "builtins/sampling.hpp"
#include "value/approximate.hpp"

namespace polymat {
namespace {

Value run_exact_bank(const Call& given) {
  const Call call = given.with({as_printed(given[0], given.ring(), given.context()), given[1]});
  const Sampling sampling = sampling_at(call, 1);
  call.refuse_matrices(0, "each filter must be a scalar; entries(F) lists those of a matrix");
  const auto [filters, distance, is_orthogonal] = exact_bank(call.rows(0).entries(), sampling, call.context());
  return Fields{{"filters", "distance", "orthogonal"}, {filters, distance, is_orthogonal}};
}

const Builtin rounded_banks_builtins[] = {
    {function("exact_bank", {{"filters", Takes::module}, {"M", Takes::any}}),
     gives::record({{"filters"}, {"distance"}, {"orthogonal"}}),
     "Filters near rounded or approximate ones that reconstruct exactly, and the distance, which is the largest change "
     "of a tap. An orthogonal bank stays so, as the field orthogonal tells; in several variables, only if a lattice "
     "fits it. In any other bank each filter keeps its symmetry. If no such bank is found, the error says how far the "
     "filters are from reconstructing.",
     "ring QQ[z] laurent\nh = from_taps([0.483, 0.837, 0.224, -0.129], 1)\n"
     "decimal(exact_bank({h, z^3*subs(h, z = -1/z)}, 2), 5)",
     run_exact_bank},
};

}  // namespace

BuiltinGroup rounded_banks_table() { return rounded_banks_builtins; }

}  // namespace polymat
