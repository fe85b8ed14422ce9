#pragma once

// What a session says about the library and the user's own names.

#include <string>

#include "formats/text.hpp"
#include "value/workspace.hpp"

namespace polymat {

/// The names in the library, by group.
std::string library_overview(const TextStyle& style);
/// The docs of a builtin or of every form of a command, each with an example and what it prints.
std::string help_on(const std::string& name, const Workspace& workspace, const TextStyle& style);
std::string list_bindings(const Workspace& workspace, const TextStyle& style);

/// The library in Markdown, with what each example prints.
std::string reference_manual();

}  // namespace polymat
