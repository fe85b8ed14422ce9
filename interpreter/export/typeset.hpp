#pragma once

// Values in LaTeX, for math mode. A paper and a notebook get the same.

#include "formats/text.hpp"

namespace polymat {

/// Any value, between the steps that explain it and remarks. With no step, a `yes` that factors its matrix is just that
/// equation.
std::string latex_for_paper(const Value& value, const std::vector<Step>& steps = {},
                            const std::vector<Sentence>& remarks = {});

/// These two give nothing for what has no mathematics, or is too large to read.
std::optional<std::string> typeset(const Value& value);
std::optional<std::string> typeset(const Output& output);

}  // namespace polymat
