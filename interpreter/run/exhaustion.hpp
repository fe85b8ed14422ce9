#pragma once

// The ways in which a process runs out of room and cannot go on, whatever the operation.

namespace polymat {

/// When an allocation fails, the main thread's stack is full, or a library aborts, `handler` gets the reason. It must
/// end the process, and may do only what a signal handler may. While one of these lives, nothing throws bad_alloc.
class ExhaustionTrap {
 public:
  explicit ExhaustionTrap(void (*handler)(const char* reason));
  ExhaustionTrap(const ExhaustionTrap&) = delete;
  ExhaustionTrap& operator=(const ExhaustionTrap&) = delete;
  ~ExhaustionTrap();
};

}  // namespace polymat
