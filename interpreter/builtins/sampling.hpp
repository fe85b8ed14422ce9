#pragma once

// The arguments that the builtins on filters share.

#include "applications/filters/polyphase.hpp"
#include "builtins/call.hpp"

namespace polymat {

/// The ring of the call. Throws ScriptError unless it is Laurent.
Ring laurent_ring(const Call& call);
Sampling sampling_at(const Call& call, std::size_t i);

}  // namespace polymat
