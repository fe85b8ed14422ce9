#pragma once

// The ways in which other systems write a matrix.

#include <optional>
#include <string>

namespace polymat {

enum class Format { latex, maple, mathematica, macaulay2, singular, sympy, sage, matlab, csv, json, polymat };

/// In any case of letters.
std::optional<Format> format_named(std::string name);
std::optional<Format> format_of_file(const std::string& path);
std::string name_of(Format format);
/// For messages.
std::string format_names();

/// The format that a text looks like.
Format recognized_format(std::string_view text);

}  // namespace polymat
