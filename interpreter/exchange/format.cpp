#include "exchange/format.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "base/text.hpp"
#include "syntax/words.hpp"

namespace polymat {

namespace {

struct Known {
  Format format;
  std::string_view name;
  std::string_view extension;
};

// MATLAB and Mathematica share .m, so it stands for neither.
constexpr std::array<Known, format_count> known_formats{{{Format::latex, "latex", ".tex"},
                                                         {Format::maple, "maple", ".mpl"},
                                                         {Format::mathematica, "mathematica", ".wl"},
                                                         {Format::macaulay2, "macaulay2", ".m2"},
                                                         {Format::singular, "singular", ".sing"},
                                                         {Format::sympy, "sympy", ".py"},
                                                         {Format::sage, "sage", ".sage"},
                                                         {Format::matlab, "matlab", "-"},
                                                         {Format::csv, "csv", ".csv"},
                                                         {Format::json, "json", ".json"},
                                                         {Format::polymat, "polymat", ".pmat"},
                                                         {Format::numpy, "numpy", "-"},
                                                         {Format::oscar, "oscar", "-"}}};

std::optional<Format> format_with(std::string_view Known::*part, const std::string& value) {
  const auto* found = std::find_if(known_formats.begin(), known_formats.end(),
                                   [&](const Known& known) { return known.*part == value; });
  return found == known_formats.end() ? std::nullopt : std::optional(found->format);
}

}  // namespace

std::optional<Format> format_named(std::string name) {
  return format_with(&Known::name, in_lower_case(std::move(name)));
}

std::optional<Format> format_of_file(const std::string& path) {
  return format_with(&Known::extension, in_lower_case(std::filesystem::path(path).extension().string()));
}

std::string name_of(Format format) { return std::string(known_formats[static_cast<std::size_t>(format)].name); }

std::string format_names() {
  std::vector<std::string> names;
  for (const Known& known : known_formats) names.emplace_back(known.name);
  return join(names, ", ");
}

}  // namespace polymat
