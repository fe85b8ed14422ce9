#include "exchange/format.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "base/text.hpp"
#include "syntax/source.hpp"

namespace polymat {

namespace {

struct Known {
  Format format;
  std::string_view name;
  std::string_view extension;
};

// MATLAB and Mathematica share .m, so it stands for neither.
constexpr std::array<Known, 11> known_formats{{{Format::latex, "latex", ".tex"},
                                               {Format::maple, "maple", ".mpl"},
                                               {Format::mathematica, "mathematica", ".wl"},
                                               {Format::macaulay2, "macaulay2", ".m2"},
                                               {Format::singular, "singular", ".sing"},
                                               {Format::sympy, "sympy", ".py"},
                                               {Format::sage, "sage", ".sage"},
                                               {Format::matlab, "matlab", "-"},
                                               {Format::csv, "csv", ".csv"},
                                               {Format::json, "json", ".json"},
                                               {Format::polymat, "polymat", ".pmat"}}};

std::string in_lower_case(std::string text) {
  for (char& c : text) c = is_letter(c) ? static_cast<char>(c | ' ') : c;
  return text;
}

std::optional<Format> format_with(std::string_view Known::*part, const std::string& value) {
  const auto* found = std::find_if(known_formats.begin(), known_formats.end(),
                                   [&](const Known& known) { return known.*part == value; });
  return found == known_formats.end() ? std::nullopt : std::optional(found->format);
}

/// With no spaces, and no comments that start with # or %.
std::string squeezed(std::string_view text) {
  std::string kept;
  bool in_comment = false;
  for (const char c : text) {
    in_comment = c == '#' || c == '%' || (in_comment && c != '\n' && c != '\r');
    if (!in_comment && static_cast<unsigned char>(c) > ' ') kept += c;
  }
  return kept;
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

Format recognized_format(std::string_view text) {
  const std::string tight = squeezed(text);
  const auto has = [&](std::string_view part) { return tight.find(part) != std::string::npos; };
  if (has("\\begin{")) return Format::latex;
  if (tight.starts_with("{\"") || tight.starts_with("[[\"")) return Format::json;
  if (has("matrix") && has("][") && has("]=")) return Format::singular;
  if (has("Matrix(")) return has("**") || has("import") || has("Rational(") ? Format::sympy : Format::maple;
  if (has("{{")) return has("matrix{") || has("matrix(") || has("map(") ? Format::macaulay2 : Format::mathematica;
  if (has("matrix(")) return Format::sage;
  if (has("<")) return Format::maple;
  if (has("[[") || has("zeros(")) return Format::polymat;
  return has("[") ? Format::matlab : Format::csv;
}

}  // namespace polymat
