#pragma once

namespace polymat::lsp {

/// Serves on the standard streams, and returns the exit status.
int serve();

}  // namespace polymat::lsp
