#pragma once

#include <cstdint>
#include <functional>

#include "syntax/source.hpp"

namespace polymat {

struct Progress;

/// How a host holds a session to limits of time and memory, and lets its user interrupt it.
class Guard {
 public:
  virtual ~Guard() = default;

  /// Runs one top-level statement. Throws what that throws, or a ScriptError if the guard stopped it.
  virtual void run(const SourcePtr& source, Span span, const std::function<void()>& statement) = 0;
  /// Called often while a statement runs, from any thread. Throws LimitError to stop it.
  virtual void observe(const Progress& progress) = 0;
  /// Runs work that stops by itself after `seconds`, unless it is stuck in one call of a library. A host may then
  /// abandon it, and return with all as it was before but `kept`.
  virtual void run_or_abandon(double /*seconds*/, std::uint64_t& /*kept*/, const std::function<void()>& work) {
    work();
  }
  /// Before a whole script is parsed, and after its last statement.
  virtual void begin_script(const SourcePtr& /*source*/) {}
  virtual void end_script() {}
};

}  // namespace polymat
