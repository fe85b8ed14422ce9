#pragma once

// Runs a document in a child process, under limits, to show what its statements give.

#include <sys/types.h>

#include <map>

#include "syntax/parse.hpp"

namespace polymat::lsp {

struct Results {
  /// By where a command ends: its verdict and determinant, and the reason.
  struct Hint {
    std::string label;
    std::string tooltip;
  };
  std::map<std::uint32_t, Hint> hints;
  /// By where the name of a top-level assignment begins.
  std::map<std::uint32_t, std::string> values;
  std::vector<Diagnostic> errors;
};

struct EvaluationLimits {
  double statement_seconds = 10;
  double megabytes = 1000;
};

/// Destroying it stops the child.
class Evaluation {
 public:
  Evaluation(const ProgramPtr& program, const SourceReader& read, const EvaluationLimits& limits);
  Evaluation(const Evaluation&) = delete;
  Evaluation& operator=(const Evaluation&) = delete;
  ~Evaluation();

  /// To wait on.
  int file() const { return pipe_; }
  /// Reads once from the file, which must be ready. False when the child has finished.
  bool collect(Results& results);

 private:
  SourcePtr source_;
  pid_t child_ = -1;
  int pipe_ = -1;
  std::string unread_;
};

}  // namespace polymat::lsp
