#pragma once

#include "exchange/format.hpp"
#include "value/value.hpp"
#include "value/workspace.hpp"

namespace polymat {

/// The matrix that a text holds, in the workspace's ring. JSON may hold any value. Without a format, it is recognized.
/// Throws a ScriptError that points into the text.
Value read_value(const SourcePtr& source, std::optional<Format> format, Workspace& workspace, Context& context);

/// A scalar, a matrix, a list or a result as another system reads it. `name` is wanted where a format needs one. Throws
/// MathError for what the format cannot hold.
std::string exported(const Value& value, Format format, const std::string& name);

}  // namespace polymat
