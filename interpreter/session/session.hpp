#pragma once

// Text in; values, errors and completions out. The command line, the REPL and the language server all run scripts
// through this.

#include "eval/interpreter.hpp"
#include "platform/guard.hpp"
#include "session/completion.hpp"
#include "session/transcript.hpp"

namespace polymat {

class Session {
 public:
  struct Settings {
    Hooks hooks = {};
    /// Without one, a statement has no limit of time or memory.
    std::unique_ptr<Guard> guard = {};
    bool keeps_transcript = false;
  };

  /// What a script leaves behind, in the workspace and the transcript. One that a front end runs for itself must not
  /// change the user's `ans`.
  enum class Leaves { all, bindings, nothing };

  explicit Session(Settings settings);

  /// Runs a script up to its first error, and returns that. Nothing runs if the script has a syntax error.
  std::optional<Diagnostic> run(const SourcePtr& source, Leaves leaves = Leaves::all);
  /// Runs one top-level statement, which changes nothing if it fails.
  std::optional<Diagnostic> run(const ProgramPtr& program, const Node& statement);

  /// From the text of a line up to the cursor.
  Completions complete(std::string_view line) const;
  const Workspace& workspace() const { return interpreter_.workspace(); }
  Workspace& workspace() { return interpreter_.workspace(); }
  const FileSystem& files() const { return *files_; }
  const Transcript& transcript() const { return transcript_; }

 private:
  std::optional<Diagnostic> run_and_undo(const ProgramPtr& program, const Node& statement);
  std::vector<Suggestion> members_of(const std::vector<std::string>& owners) const;

  const FileSystem* files_;
  bool keeps_transcript_;
  Interpreter interpreter_;
  Transcript transcript_;
  std::unique_ptr<Guard> guard_;
};

}  // namespace polymat
