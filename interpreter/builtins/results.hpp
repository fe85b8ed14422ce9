#pragma once

#include "commands/commands.hpp"
#include "value/value.hpp"

namespace polymat {

/// A command's result as a value of the language.
Value value_of(const Result& result);

}  // namespace polymat
