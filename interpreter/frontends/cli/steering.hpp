#pragma once

#include "base/method_choice.hpp"

namespace polymat {

/// For benchmarks: what POLYMAT_METHODS asks of the tables of methods. docs/architecture.md has its form.
/// Throws UsageError.
MethodChoice steering();

}  // namespace polymat
