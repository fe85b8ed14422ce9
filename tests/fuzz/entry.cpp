#include <cstdint>
#include <cstdlib>

#include "fuzz/targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const target = std::getenv("POLYMAT_FUZZ_TARGET");
  polymat::run_fuzz_target(target != nullptr ? target : "parser", {reinterpret_cast<const char*>(data), size});
  return 0;
}
