#pragma once

// FLINT has faults that its own routines reach, so no choice of calls avoids them. Its shared library calls its
// functions through the dynamic linker, which prefers the program's. So this folder defines the faulty functions again,
// under FLINT's names. docs/architecture.md lists them.

#include <dlfcn.h>

#include <array>

namespace polymat::corrections {

/// The function of that name in FLINT's library, which has the type of its correction.
template <class Function>
Function* original(Function& /*correction*/, const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

/// One for each file. A linker takes from a static library only the files that something refers to.
extern const char of_products, of_gcds, of_recombination, of_small_fields, of_points, of_leading_coefficients;
[[gnu::used]] constexpr std::array all{&of_products,     &of_gcds,   &of_recombination,
                                       &of_small_fields, &of_points, &of_leading_coefficients};

}  // namespace polymat::corrections
