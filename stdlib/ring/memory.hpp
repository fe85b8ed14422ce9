#pragma once

namespace polymat {

/// FLINT and GMP cannot recover when memory runs out, and abort. After this call they run `handler` instead, which
/// must end the process too.
void on_allocation_failure(void (*handler)());

}  // namespace polymat
