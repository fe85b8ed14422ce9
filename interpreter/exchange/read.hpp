#pragma once

#include "eval/value.hpp"
#include "eval/workspace.hpp"
#include "exchange/format.hpp"

namespace polymat {

/// The matrix that a text holds, in the workspace's ring. JSON may hold any value. Without a format, it is recognized.
/// Throws a ScriptError that points into the text.
Value read_value(const SourcePtr& source, std::optional<Format> format, Workspace& workspace, Context& context);

}  // namespace polymat
