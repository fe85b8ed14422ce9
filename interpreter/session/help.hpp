#pragma once

// What the REPL says about the library and the user's own names.

#include <string>

#include "formats/text.hpp"
#include "value/workspace.hpp"

namespace polymat {

std::string general_help(const TextStyle& style);
/// The docs of a builtin or of every form of a command, each with an example and what it prints.
std::string help_on(const std::string& name, const Workspace& workspace, const TextStyle& style);
std::string list_bindings(const Workspace& workspace, const TextStyle& style);

}  // namespace polymat
