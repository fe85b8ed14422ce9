#pragma once

#include <functional>

#include "matrix/context.hpp"

namespace polymat {

/// Counts `work` for each of task(0), ..., task(count - 1), and runs them on up to context.threads threads. The tasks
/// get a context that serves only to stop them, so that budgets do not depend on the threads.
void in_parallel(std::size_t count, std::uint64_t work, Context& context,
                 const std::function<void(std::size_t, Context&)>& task);

}  // namespace polymat
