#pragma once

#include <functional>

#include "matrix/context.hpp"

namespace polymat {

/// Runs task(0), ..., task(count - 1) on up to context.threads threads, and then counts `work` for each. The tasks get
/// a context that serves only to stop them, so that budgets do not depend on the threads.
void in_parallel(std::size_t count, std::uint64_t work, Context& context,
                 const std::function<void(std::size_t, Context&)>& task);

}  // namespace polymat
