#pragma once

// Both guards use the watchdog, so only one session of a process can run under them at a time. Watchdog::interrupt
// stops its statement.

#include <memory>

#include "host/watchdog.hpp"
#include "platform/guard.hpp"

namespace polymat {

/// A statement that cannot be stopped otherwise ends the process. Its limits hold until the next one starts, and so
/// also for what the caller does with its result.
std::unique_ptr<Guard> guard_for_scripts(const Limits& limits, bool shows_progress,
                                         std::vector<Watchdog::LastWords> last_words);

/// The session outlives such a statement, and gets its error like any other. The process must run under `supervise`.
std::unique_ptr<Guard> guard_for_dialogue(const Limits& limits, bool shows_progress);

}  // namespace polymat
