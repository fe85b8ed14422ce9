#pragma once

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
  /// Before a whole script is parsed, and after its last statement.
  virtual void begin_script(const SourcePtr& /*source*/) {}
  virtual void end_script() {}
};

}  // namespace polymat
