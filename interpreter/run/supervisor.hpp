#pragma once

// The process that the shell started. A session runs in its child, or in a copy of that child (see checkpoint.hpp), and
// the supervisor stands for whichever it is: it passes signals on, and gives the terminal back as it found it.

#include <functional>

namespace polymat {

/// Runs `work` in a new process, and returns the exit status in both.
int supervise(const std::function<void()>& work);

/// For a copy of the working process, once that has ended.
void take_over_work();

}  // namespace polymat
