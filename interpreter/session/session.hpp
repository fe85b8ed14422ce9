#pragma once

// Text in; values, errors and completions out. The command line, the REPL and the language server all run scripts
// through this.

#include "eval/interpreter.hpp"
#include "host/watchdog.hpp"
#include "session/completion.hpp"
#include "session/transcript.hpp"

namespace polymat {

class Session {
 public:
  struct Settings {
    Hooks hooks = {};
    /// Statements under limits can be interrupted too, by Watchdog::interrupt. Only one session of a process can run
    /// under them at a time.
    std::optional<Limits> limits = {};
    bool shows_progress = false;
    /// Where the error goes if a statement cannot be stopped but by ending the process.
    std::vector<Watchdog::LastWords> last_words = {};
    /// An interactive session outlives such a statement, and returns its error like any other. It also keeps a
    /// transcript. It needs limits, and a process that runs under `supervise`.
    bool is_interactive = false;
  };

  /// What a script leaves behind, in the workspace and the transcript. One that a front end runs for itself must not
  /// change the user's `ans`.
  enum class Leaves { all, bindings, nothing };

  explicit Session(Settings settings);

  /// Runs a script up to its first error, and returns that. Nothing runs if the script has a syntax error.
  std::optional<Diagnostic> run(const SourcePtr& source, Leaves leaves = Leaves::all);
  /// Runs one top-level statement, which changes nothing if it fails. Its limits hold until the next one starts, and so
  /// also for what the caller does with its result.
  std::optional<Diagnostic> run(const ProgramPtr& program, const Node& statement);

  /// From the text of a line up to the cursor.
  Completions complete(std::string_view line) const;
  const Workspace& workspace() const { return interpreter_.workspace(); }
  Workspace& workspace() { return interpreter_.workspace(); }
  const Transcript& transcript() const { return transcript_; }

 private:
  void watch(const SourcePtr& source, Span span);
  std::optional<Diagnostic> run_and_undo(const ProgramPtr& program, const Node& statement);
  void run_with_checkpoint(const ProgramPtr& program, const Node& statement);
  std::vector<Suggestion> members_of(const std::vector<std::string>& owners) const;

  Settings settings_;
  Interpreter interpreter_;
  Transcript transcript_;
  std::optional<Watchdog> watchdog_;
};

}  // namespace polymat
