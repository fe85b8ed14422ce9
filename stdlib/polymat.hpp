#pragma once

// The C++ library, as a program includes it. docs/install.md says what stays compatible.

#include "api/solver.hpp"

namespace polymat {

// The library's working types have the same names, so no source of the library includes this header.
using namespace api;

}  // namespace polymat
