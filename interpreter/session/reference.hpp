#pragma once

#include <string>

#include "formats/text.hpp"

namespace polymat {

/// What a script prints, or its error. It writes no file.
std::string output_of_example(const std::string& script, const TextStyle& style = {});

/// The library in Markdown, with what each example prints.
std::string reference_manual();

}  // namespace polymat
