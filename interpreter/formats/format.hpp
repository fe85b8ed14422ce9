#pragma once

// The ways in which other systems write a matrix.

#include <optional>
#include <string>

namespace polymat {

/// The last two are only read.
enum class Format {
  latex,
  maple,
  mathematica,
  macaulay2,
  singular,
  sympy,
  sage,
  matlab,
  csv,
  json,
  polymat,
  numpy,
  oscar
};
constexpr std::size_t format_count = static_cast<std::size_t>(Format::oscar) + 1;

/// In any case of letters.
std::optional<Format> format_named(std::string name);
std::optional<Format> format_of_file(const std::string& path);
std::string name_of(Format format);
/// For messages.
std::string format_names();

}  // namespace polymat
