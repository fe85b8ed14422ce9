// The product of dense integer polynomials by Schönhage and Strassen ends with residues modulo 2^n + 1. FLINT takes a
// residue for positive if its top word is exactly 2^63, and so gets a coefficient wrong that is just above -2^(n - 1).

#include <flint/fmpz_vec.h>

#include "base/integer.hpp"
#include "corrections/corrections.hpp"

const char polymat::corrections::of_products = 0;

/// Each residue has `words` words, and one more that is set only in 2^n itself.
// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" void _fmpz_vec_set_fft(fmpz* integers, slong length, ulong* const* residues, slong words, slong is_signed) {
  polymat::Integer modulus(1);
  fmpz_setbit(modulus.get(), static_cast<ulong>(words) * FLINT_BITS);
  for (slong i = 0; i < length; ++i) {
    const ulong* residue = residues[i];
    fmpz_set_ui_array(integers + i, residue, words + 1);
    const bool is_in_upper_half = residue[words] != 0 || residue[words - 1] >> (FLINT_BITS - 1U) != 0;
    if (is_signed != 0 && is_in_upper_half) fmpz_sub(integers + i, integers + i, modulus.get());
  }
}
