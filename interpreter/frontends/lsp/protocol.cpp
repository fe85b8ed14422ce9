#include "frontends/lsp/protocol.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <filesystem>

#include "formats/diagnostics.hpp"
#include "host/disk.hpp"

namespace polymat::lsp {
namespace {

constexpr std::string_view file_scheme = "file://";

}  // namespace

const Json& member(const Json& value, std::initializer_list<const char*> keys) {
  static const Json null;
  const Json* inner = &value;
  for (const char* key : keys) {
    const auto found = inner->find(key);
    if (found == inner->end()) return null;
    inner = &*found;
  }
  return *inner;
}

const Json& elements(const Json& value) {
  static const Json none = Json::array();
  return value.is_array() ? value : none;
}

std::uint32_t offset_from(const Source& source, const Json& position) {
  const auto line = natural_of(position.at("line"));
  const auto character = natural_of(position.at("character"));
  const std::string& text = source.text();
  if (line >= source.line_count()) return static_cast<std::uint32_t>(text.size());
  auto [offset, end] = source.line(line + 1);
  for (std::size_t units = 0; offset < end && (units += utf16_units_of(text[offset])) <= character;) ++offset;
  return offset;
}

Span span_from(const Source& source, const Json& range) {
  const std::uint32_t start = offset_from(source, range.at("start"));
  const std::uint32_t end = offset_from(source, range.at("end"));
  return {std::min(start, end), std::max(start, end)};
}

std::size_t utf16_length(std::string_view utf8) {
  std::size_t units = 0;
  for (const char byte : utf8) units += utf16_units_of(byte);
  return units;
}

Json position_of(const Source& source, std::uint32_t offset) {
  return {{"line", source.line_of(offset) - 1}, {"character", source.utf16_column_of(offset) - 1}};
}

Json range_of(const Source& source, Span span) {
  return {{"start", position_of(source, span.begin)}, {"end", position_of(source, span.end)}};
}

Json encode(const Diagnostic& diagnostic) {
  constexpr int error = 1;
  return {
      {"range", range_of(*diagnostic.source, diagnostic.span)},
      {"severity", error},
      {"source", "polymat"},
      {"message", printable(diagnostic.message) + (diagnostic.help.empty() ? "" : "\n" + printable(diagnostic.help))}};
}

std::string path_from(const std::string& uri) {
  if (!uri.starts_with("file:/")) return uri;
  const std::size_t start = uri.starts_with(file_scheme) ? uri.find('/', file_scheme.size()) : uri.find('/');
  std::string path;
  for (std::size_t i = start; i < uri.size(); ++i) {
    unsigned char byte = 0;
    const char* digits = uri.data() + i + 1;
    const bool is_escape =
        uri[i] == '%' && i + 2 < uri.size() && std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    path += is_escape ? static_cast<char>(byte) : uri[i];
    if (is_escape) i += 2;
  }
  return disk.normal_path(path);
}

std::string uri_of(const std::string& path) {
  std::error_code ignored;
  std::string uri(file_scheme);
  for (const char c : std::filesystem::absolute(path, ignored).string()) {
    const bool is_plain = is_letter(c) || is_digit(c) || is_in(c, "/-._~");
    uri += is_plain ? std::string{c} : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return uri;
}

}  // namespace polymat::lsp
