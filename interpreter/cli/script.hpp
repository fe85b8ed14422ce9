#pragma once

#include "cli/options.hpp"
#include "syntax/source.hpp"

namespace polymat {

/// Runs a script up to its first error, with its output on the standard streams.
ExitStatus run_script(const SourcePtr& source, const Options& options);

}  // namespace polymat
