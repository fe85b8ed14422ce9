#pragma once

#include "formats/format.hpp"
#include "value/value.hpp"
#include "value/workspace.hpp"

namespace polymat {

/// The matrix that a text holds, in the workspace's ring. JSON may hold any value. Without a format, it is recognized.
/// Throws a ScriptError that points into the text.
Value read_value(const SourcePtr& source, std::optional<Format> format, Workspace& workspace, Context& context);

}  // namespace polymat
