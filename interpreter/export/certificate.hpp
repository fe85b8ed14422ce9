#pragma once

#include "results/result.hpp"

namespace polymat {

/// A whole script that proves the verdict in another system. Throws MathError for an unknown system or verdict, and for
/// a proof that the system cannot check.
std::string certificate_script(const Result& result, const std::string& system, Context& context);

}  // namespace polymat
