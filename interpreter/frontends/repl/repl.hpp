#pragma once

#include "host/watchdog.hpp"

namespace polymat {

/// Reads, runs and prints until the user quits. Returns the exit status.
int run_repl(const Limits& limits, std::size_t threads);

}  // namespace polymat
