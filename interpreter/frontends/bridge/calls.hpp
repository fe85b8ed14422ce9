#pragma once

// The library for a caller that holds values as data: its table, and one call at a time.

#include "formats/json_tree.hpp"
#include "session/session.hpp"

namespace polymat {

/// The name, form, usage, parameters, kind of result and doc of each entry.
Json library_as_data();

/// Runs "call", the name of a function or the words of a command, or "==" or "in", on the "arguments", in a session of
/// its own. Without a "ring" it is undeclared. Paths start from "folder".
Json answer_call(const Json& request, Session::Settings settings);

/// With "argument", if the error is about one.
Json error_as_data(const Diagnostic& error);

}  // namespace polymat
