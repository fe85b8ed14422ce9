#pragma once

// Where the coefficients of a text meet the field of the script.

#include "exchange/reading/reading.hpp"

namespace polymat {

/// Throws ScriptError unless all that the text declares holds in the script's ring: its modulus is the characteristic,
/// and its minimal polynomials vanish. A text over QQ may be read over any field.
void require_declared_field(Reading& reading);

}  // namespace polymat
