#include "modular/reconstruction.hpp"

#include <memory>

namespace polymat {

Reconstruction::Reconstruction(const std::vector<std::uint64_t>& primes) {
  for (const std::uint64_t prime : primes) {
    nmod_init(&primes_.emplace_back(), prime);
    product_ *= Integer::from_unsigned(prime);
  }
  fmpz_comb_init(comb_, primes.data(), static_cast<slong>(primes.size()));
}

// Entries share most of their denominator. Each is multiplied by the part found so far, and most then are integers.
std::optional<std::vector<Integer>> Reconstruction::numerators(std::size_t length, const ReadResidues& read) const {
  // A value is believed only if it is this many bits shorter than a random residue.
  constexpr flint_bitcnt_t margin = 24;
  const flint_bitcnt_t room = fmpz_bits(product_.get()) - margin;
  fmpz_comb_temp_t scratch;
  fmpz_comb_temp_init(scratch, comb_);
  const std::unique_ptr<fmpz_comb_temp_struct, decltype(&fmpz_comb_temp_clear)> owner(scratch, fmpz_comb_temp_clear);

  std::vector<Integer> entries(length);
  Integer denominator(1);
  std::vector<std::uint64_t> denominator_residues(primes_.size(), 1);
  std::vector<std::uint64_t> residues(primes_.size());
  for (std::size_t k = length; k-- > 0;) {
    read(k, residues);
    for (std::size_t i = 0; i < primes_.size(); ++i)
      residues[i] = nmod_mul(residues[i], denominator_residues[i], primes_[i]);
    fmpz* value = entries[k].get();
    fmpz_multi_CRT_ui(value, residues.data(), comb_, scratch, /*sign=*/1);
    if (fmpz_bits(value) <= room) continue;

    Integer numerator;
    Integer extra;
    fmpz_mod(value, value, product_.get());
    if (_fmpq_reconstruct_fmpz(numerator.get(), extra.get(), value, product_.get()) == 0) return std::nullopt;
    denominator *= extra;
    if (fmpz_bits(numerator.get()) + fmpz_bits(extra.get()) > room || fmpz_bits(denominator.get()) > room)
      return std::nullopt;
    entries[k] = std::move(numerator);
    for (std::size_t done = k + 1; done < length; ++done) entries[done] *= extra;
    for (std::size_t i = 0; i < primes_.size(); ++i) denominator_residues[i] = denominator.residue(primes_[i].n);
  }
  if (denominator_residues.front() == 0) return std::nullopt;
  return entries;
}

}  // namespace polymat
