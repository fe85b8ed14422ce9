#pragma once

namespace polymat {

/// The most bits in the numerator or the denominator of any number or coefficient.
constexpr double max_number_bits = 1e8;
/// Throws LimitError for a number of more bits than that.
void require_room_for_number(double bits);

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
