#pragma once

// What POSIX leaves open. Each function uses Linux's way there, and a portable one elsewhere.

#include <sys/types.h>

namespace polymat {

/// The memory that the process holds, or elsewhere the most that it has held. A signal handler may call it.
double resident_bytes();
/// The machine's memory, or the container's share if that is less.
double available_bytes();

/// From now on, a descendant whose parent ends becomes a child of this process. Elsewhere it passes to the system.
void adopt_orphans();
/// This process gets the signal when `ancestor` ends, which is its parent or has called `adopt_orphans`.
void end_with(pid_t ancestor, int signal);

}  // namespace polymat
