#pragma once

#include "cli/options.hpp"
#include "syntax/source.hpp"

namespace polymat {

/// Runs a script up to its first error, with its output on the standard streams.
ExitStatus run_script(const SourcePtr& source, const Options& options);

/// Prints the errors that show without running.
ExitStatus check_script(const SourcePtr& source, const Options& options);
/// Rewrites a file, or prints any other script.
ExitStatus format_script(const SourcePtr& source, bool is_file, const Options& options);

}  // namespace polymat
