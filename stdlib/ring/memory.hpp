#pragma once

namespace polymat {

/// FLINT and GMP cannot recover when memory runs out, and abort. After this call they run `handler` instead, which
/// must end the process too.
void on_allocation_failure(void (*handler)());

/// FLINT keeps caches for each thread. This frees them when the thread's work is over.
class ThreadMemory {
 public:
  ThreadMemory() = default;
  ThreadMemory(const ThreadMemory&) = delete;
  ThreadMemory& operator=(const ThreadMemory&) = delete;
  ~ThreadMemory();
};

}  // namespace polymat
