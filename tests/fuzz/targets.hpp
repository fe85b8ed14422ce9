#pragma once

// What the fuzzer runs. A target may refuse its input in the proper way, and must not fail in any other.

#include <string_view>

namespace polymat {

/// The name is that of a folder in inputs/.
void run_fuzz_target(std::string_view name, std::string_view input);

}  // namespace polymat
