#pragma once

#include "value/value.hpp"

namespace polymat {

/// For a builtin without a verdict whose answer depends on what the units are: if its arguments hold only integers, a
/// sentence that says that the answer is over QQ.
std::optional<std::string> remark_on_units(const List& arguments, Context& context);

}  // namespace polymat
