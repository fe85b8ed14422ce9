#include "run/exhaustion.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <new>

#include "base/memory.hpp"
#include "run/signals.hpp"

namespace polymat {
namespace {

void (*on_exhaustion)(const char* reason) = nullptr;
struct sigaction usual_fault_action {};
stack_t usual_signal_stack{};
std::uintptr_t stack_start = 0;
std::uintptr_t stack_reach = 0;

void allocation_failed() { on_exhaustion("out of memory"); }

// GMP has no hook for this.
void aborted(int /*signal*/) { on_exhaustion("a library gave up, as GMP and FLINT do on a value that is too large"); }

void faulted(int signal, siginfo_t* fault, void* /*context*/) {
  if (stack_start - reinterpret_cast<std::uintptr_t>(fault->si_addr) < stack_reach)
    on_exhaustion("out of stack: the work nests too deeply for what 'ulimit -s' allows");
  // Any other fault is a defect, and must not pass for a limit.
  sigaction(signal, &usual_fault_action, nullptr);
  if (fault->si_code <= 0) std::raise(signal);
}

void trap_full_stack() {
  constexpr rlim_t largest_stack = 1U << 30U;
  constexpr rlim_t largest_frame = 1U << 20U;
  static std::array<char, 1U << 16U> spare_stack;
  rlimit limit{};
  getrlimit(RLIMIT_STACK, &limit);
  stack_start = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  stack_reach = std::min(limit.rlim_cur, largest_stack) + largest_frame;
  stack_t stack{};
  stack.ss_sp = spare_stack.data();
  stack.ss_size = spare_stack.size();
  sigaltstack(&stack, &usual_signal_stack);
  struct sigaction action {};
  action.sa_sigaction = faulted;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK;
  sigfillset(&action.sa_mask);
  sigaction(SIGSEGV, &action, &usual_fault_action);
}

}  // namespace

ExhaustionTrap::ExhaustionTrap(void (*handler)(const char* reason)) {
  on_exhaustion = handler;
  on_allocation_failure(allocation_failed);
  std::set_new_handler(allocation_failed);
  handle_signal(SIGABRT, aborted);
  trap_full_stack();
}

ExhaustionTrap::~ExhaustionTrap() {
  sigaction(SIGSEGV, &usual_fault_action, nullptr);
  sigaltstack(&usual_signal_stack, nullptr);
  std::signal(SIGABRT, SIG_DFL);
  std::set_new_handler(nullptr);
}

}  // namespace polymat
