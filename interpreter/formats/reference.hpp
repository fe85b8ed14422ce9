#pragma once

#include <string>

namespace polymat {

/// What a script prints, or its error.
std::string output_of_example(const std::string& script);

/// The library in Markdown, with what each example prints.
std::string reference_manual();

}  // namespace polymat
