#include "ring/logarithms.hpp"

#include <flint/nmod_poly.h>

namespace polymat {
namespace {

/// The codes of 0 and of the powers of the first generator.
std::vector<std::uint32_t> codes_of_powers(const fq_nmod_ctx_struct* field) {
  const ulong p = field->mod.n;
  const slong degree = fq_nmod_ctx_degree(field);
  fq_nmod_t generator;
  fq_nmod_t power;
  fq_nmod_init(generator, field);
  fq_nmod_init(power, field);
  for (ulong code = p; fq_nmod_is_zero(generator, field) != 0 || fq_nmod_is_primitive(generator, field) == 0; ++code) {
    for (ulong rest = code, k = 0; rest > 0; rest /= p)
      nmod_poly_set_coeff_ui(generator, static_cast<slong>(k++), rest % p);
  }
  std::vector<std::uint32_t> codes{0, 1};
  for (fq_nmod_set(power, generator, field); fq_nmod_is_one(power, field) == 0;) {
    ulong code = 0;
    for (slong k = degree; k-- > 0;) code = code * p + nmod_poly_get_coeff_ui(power, k);
    codes.push_back(static_cast<std::uint32_t>(code));
    fq_nmod_mul(power, power, generator, field);
  }
  fq_nmod_clear(power, field);
  fq_nmod_clear(generator, field);
  return codes;
}

}  // namespace

Logarithms::Logarithms(const fq_nmod_ctx_struct* field) : codes_(codes_of_powers(field)) {
  const ulong p = field->mod.n;
  units_ = static_cast<Element>(codes_.size() - 1);
  elements_.resize(codes_.size());
  for (Element c = 0; c <= units_; ++c) elements_[codes_[c]] = c;
  minus_one_ = elements_[p - 1];
  for (const std::uint32_t code : codes_) successors_.push_back(elements_[code - code % p + (code + 1) % p]);
}

}  // namespace polymat
