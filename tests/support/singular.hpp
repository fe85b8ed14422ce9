#pragma once

#include <string>

#include "matrix/matrix.hpp"

namespace polymat {

/// Runs Singular with the rows of each matrix as the modules M1, M2, ..., and returns what the script prints, trimmed.
std::string ask_singular(const std::vector<Matrix>& modules, const std::string& ordering, const std::string& script);

}  // namespace polymat
