#pragma once

#include <chrono>
#include <functional>

#include "formats/text.hpp"
#include "platform/script_files.hpp"
#include "value/workspace.hpp"

namespace polymat {

class Guard;

/// How a front end follows and confines a run.
struct Hooks {
  std::function<void(const Output&)> print = {};
  /// See Context::observer.
  std::function<void(const Progress&)> observe = {};
  /// Gets the result of each command, and of each function with a verdict.
  std::function<void(const Source&, Span, const Value&)> decided = {};
  /// It must outlive the run.
  const FileSystem* files = &no_files;
  /// If not, what `write` saves is there only for `read` and `import` in the same run.
  bool may_write = true;
  std::size_t threads = 1;
  MethodChoice methods = {};
  /// A Session sets this to its own.
  Guard* guard = nullptr;
};

/// Runs statements, each as a transaction. Front ends use it through a Session.
class Interpreter {
 public:
  explicit Interpreter(Hooks hooks) : hooks_(std::move(hooks)), files_(*hooks_.files, hooks_.may_write) {}

  /// Runs one top-level statement. If it throws, a ScriptError or what a hook threw, it has changed nothing.
  void run(const ProgramPtr& program, const Node& statement);

  const Workspace& workspace() const { return workspace_; }
  Workspace& workspace() { return workspace_; }

 private:
  friend class Evaluator;

  Hooks hooks_;
  ScriptFiles files_;
  Workspace workspace_;
  Context context_;
  /// The files that are being imported, outermost first.
  std::vector<std::string> importing_;
  std::size_t depth_ = 0;
  std::vector<Step> steps_;
  std::vector<std::string> remarks_;
  /// With the assumptions in the context, what the expression in hand rests on so far.
  Premises premises_;
};

}  // namespace polymat
